import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a threshold adds errors, and the button takes the best one again", async ({ page }) => {
  // The wider density has a threshold on each side, so the leftmost knob is one of them.
  await open(page, "decision", { signals: "0; 2", noise: "0.5 3" });
  const least = (await answer(page, "error_probability")) as number;
  await drag(page, await spot(page, "grab"), 50, 0);
  await expect(field(page, "threshold")).toHaveValue(/^-[\d.]+ 1$/);
  expect(await answer(page, "error_probability")).toBeGreaterThan(least);
  await page.getByRole("button", { name: "Take the best threshold" }).click();
  await expect(field(page, "threshold")).toHaveValue("");
  expect(await answer(page, "error_probability")).toBe(least);
});

test("dragging a mean away lowers the error and moves the threshold", async ({ page }) => {
  await open(page, "decision", { signals: "-1; 1", noise: "1" });
  await drag(page, await spot(page, "grab"), -60, 0);
  await expect(field(page, "signals")).toHaveValue(/^-[\d.]+; 1$/);
  expect(await answer(page, "error_probability")).toBeLessThan(0.15);
  expect(((await answer(page, "thresholds")) as number[])[0]).toBeLessThan(0);
});
