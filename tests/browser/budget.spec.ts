import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging the transmitter's bar gives its power, and the margin takes up the difference", async ({ page }) => {
  await open(page, "budget");
  const before = Number(await answer(page, "tx_power"));
  await drag(page, await spot(page, "grab"), 0, 30);
  await expect(field(page, "margin_db")).toHaveValue("");
  const after = Number(await answer(page, "tx_power"));
  expect(after).toBeLessThan(before);
  expect(await answer(page, "margin_db")).toBeCloseTo(8 + 10 * Math.log10(after / before), 6);
});
