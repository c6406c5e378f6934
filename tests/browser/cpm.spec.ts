import { answer, expect, field, open, spot, test } from "./support";

const MSK = { order: "2", index: "1/2" };

test("clicking a branch sends its symbol", async ({ page }) => {
  await open(page, "cpm", { ...MSK, symbols: "-1 1" });
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y);
  await expect(field(page, "symbols")).toHaveValue("1 1");
  expect(await answer(page, "phases")).toEqual([0, 0.5, 1]);
});

test("a longer pulse spreads each symbol's phase", async ({ page }) => {
  await open(page, "cpm", { ...MSK, symbols: "1" });
  await field(page, "length").fill("2");
  await expect.poll(() => answer(page, "phases")).toEqual([0, 0.25, 0.5]);
});

test("the stepper follows the phase round the trellis", async ({ page }) => {
  await open(page, "cpm", { ...MSK, symbols: "-1 1", step: "0" });
  await page.getByRole("radio", { name: "Trellis" }).check();
  await expect(page).toHaveURL(/diagram=trellis/);
  await page.locator(".stepper").getByRole("button", { name: "Next" }).click();
  await expect(page.getByText("which is 3π/2 modulo 2π")).toBeVisible();
});
