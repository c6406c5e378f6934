import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a level off the line of the other waveform adds a dimension", async ({ page }) => {
  await open(page, "signal-space", { waveforms: "1 1; -1 -1" });
  expect(await answer(page, "dimension")).toBe(1);
  await drag(page, await spot(page, "grab"), 0, 25);
  await expect(field(page, "waveforms")).toHaveValue(/^0\.\d 1[;\n]\s*-1 -1$/);
  expect(await answer(page, "dimension")).toBe(2);
});

test("the stepper says that a dependent waveform adds nothing", async ({ page }) => {
  await open(page, "signal-space", { waveforms: "1 1; -1 -1", step: "2" });
  await expect(page.locator("[aria-live]", { hasText: "The inner product of s₁ and φ₀ is −√2" })).toBeVisible();
  await page.getByRole("button", { name: "Next", exact: true }).click();
  await expect(page.locator("[aria-live]", { hasText: "s₁ adds nothing" })).toBeVisible();
});

test("practice holds the coordinates to the basis that the student chose", async ({ page }) => {
  await open(page, "signal-space", { waveforms: "1 1; 1 -1", step_time: "4", view: "practice" });
  const guess = (key: string) => page.locator(`[data-guess="${key}"]`);
  const enter = async (key: string, typed: string) => {
    await guess(key).fill(typed);
    await guess(key).press("Enter");
  };
  await enter("coordinates", "√8 0; 0 √8");
  await expect(guess("coordinates")).toHaveAttribute("data-verdict", "right");
  await enter("basis", "1/2 0; 0 1/2");
  await expect(guess("basis")).toHaveAttribute("data-verdict", "right");
  await expect(guess("coordinates")).toHaveAttribute("data-verdict", "wrong");
  await enter("coordinates", "2 2; 2 -2");
  await expect(guess("coordinates")).toHaveAttribute("data-verdict", "right");
});
