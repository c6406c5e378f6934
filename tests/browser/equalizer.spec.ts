import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a tap redesigns the equaliser", async ({ page }) => {
  await open(page, "equalizer");
  const before = Number(await answer(page, "isi_variance"));
  await drag(page, await spot(page, "grab"), 0, 40);
  await expect(field(page, "taps")).toHaveValue(/^-?0\.\d+ 1 0\.5$/);
  expect(await answer(page, "isi_variance")).toBeLessThan(before);
});

test("typed weights are set against the design until they are cleared", async ({ page }) => {
  await open(page, "equalizer");
  await field(page, "weights").fill("0 1 0");
  expect(await answer(page, "response")).toEqual([0, 0.5, 1, 0.5, 0]);
  await page.getByRole("button", { name: "Back to the design" }).click();
  await expect(field(page, "weights")).toHaveValue("");
});

test("the closed eye opens here with the same channel", async ({ page }) => {
  await open(page, "isi");
  await page.locator(".caption").getByRole("link", { name: "Linear equalisers" }).click();
  await expect(field(page, "length")).toHaveValue("7");
  await expect(field(page, "taps")).toHaveValue("1/2 1 1/2");
});
