import { answer, drag, expect, field, open, spot, test } from "./support";

const LINK = { bit_rate: "7e6", bandwidth: "2e6" };

test("a narrower band raises the order, and too narrow a band is refused", async ({ page }) => {
  await open(page, "pulse", LINK);
  await field(page, "bandwidth").fill("1.5 MHz");
  await expect.poll(() => answer(page, "order")).toBe(8);
  await field(page, "order").fill("2");
  await expect(field(page, "bandwidth")).toHaveAttribute("aria-invalid", "true");
});

test("dragging a corner of an ideal channel causes ISI", async ({ page }) => {
  await open(page, "pulse", LINK);
  expect(await answer(page, "isi")).toBe(false);
  await drag(page, await spot(page, "grab"), 0, 60);
  await expect(field(page, "channel")).toHaveValue(/^0 0\.\d+; 1e6 1; 2e6 1$/);
  expect(await answer(page, "isi")).toBe(true);
});

test("dragging the band edge out widens the roll-off", async ({ page }) => {
  // The first step shows no channel, so the band edge is the only handle.
  await open(page, "pulse", { ...LINK, step: "0" });
  await drag(page, await spot(page, "grab"), 80, 0);
  await expect.poll(() => answer(page, "rolloff")).toBeGreaterThan(0.3);
  await page.locator(".stepper").getByRole("button", { name: "Next" }).click();
  await expect(page.getByText("An ideal channel leaves the spectrum as it is.")).toBeVisible();
});

test("the taps open on the isi page", async ({ page }) => {
  await open(page, "pulse");
  await page.getByRole("link", { name: /middle taps/ }).click();
  await expect(field(page, "taps")).toHaveValue(/ 0\.918 /);
  expect(await answer(page, "delay")).toBe(4);
});
