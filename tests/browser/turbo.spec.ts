import { answer, click, drag, expect, field, open, spot, test } from "./support";

test("dragging a received ratio changes the decision, and the stepper splits the result", async ({ page }) => {
  await open(page, "turbo", { llr: "1 1 0 0", algorithm: "max-log-map" });
  expect(await answer(page, "posteriors")).toEqual([2, 0]);
  await drag(page, await spot(page, "grab"), 0, 60);
  await expect(field(page, "llr")).toHaveValue(/^-[\d.]+ 1 0 0$/);
  expect(await answer(page, "decoded")).toBe("10");
  await field(page, "step").fill("5");
  await expect(page.locator(".stepper p")).toContainText("extrinsic value 1");
});

test("a click flips a message bit, and both encoders answer", async ({ page }) => {
  await open(page, "turbo", { message: "0000", interleaver: "3 2 1 0" });
  await click(page);
  await expect(field(page, "message")).toHaveValue("1000");
  expect(await answer(page, "codeword")).toBe("110010010001");
});

test("a random block of full size is decoded through noise", async ({ page }) => {
  await open(page, "turbo");
  await page.getByRole("button", { name: "1024 bits" }).click();
  await expect(field(page, "message")).toHaveValue(/^[01]{1024}$/);
  await page.getByRole("button", { name: /^4\sdB$/ }).click();
  await expect(field(page, "ebn0")).toHaveValue("4");
  expect(await answer(page, "decoded")).toBe(await field(page, "message").inputValue());
});

test("the first answer is whole on a laptop, also under a step of two lines", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page, "turbo");
  await field(page, "step").fill("13");
  await expect(page.locator(".stepper p")).toContainText("extrinsic value");
  await expect(page.locator('[data-answer="states"]')).toBeInViewport({ ratio: 1 });
});
