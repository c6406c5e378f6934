import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging down the probability axis asks for a rarer error, and the ratio follows", async ({ page }) => {
  await open(page, "modulation");
  const before = await answer(page, "bit_error");
  await drag(page, await spot(page, "grab"), 0, 70);
  await expect(field(page, "ebn0_db")).toHaveValue("");
  await expect(field(page, "bit_error")).not.toHaveValue("");
  expect(await answer(page, "bit_error")).toBeLessThan(Number(before) / 5);
  expect(await answer(page, "ebn0_db")).toBeGreaterThan(10);
});

test("a pinned scheme stays, and its gap is measured", async ({ page }) => {
  await open(page, "modulation", { scheme: "2-FSK", bit_error: "1e-5" });
  await page.getByRole("button", { name: "Pin 2-FSK" }).click();
  await field(page, "scheme").fill("BPSK");
  await expect.poll(() => answer(page, "gaps_db")).toEqual([expect.closeTo(10 * Math.log10(2), 6)]);
});
