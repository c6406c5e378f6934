import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging along Shannon's curve sets the ratio, in place of the given that it came from", async ({ page }) => {
  await open(page, "capacity", { bandwidth: "1000", capacity: "4000" });
  await drag(page, await spot(page, "grab"), 0, -40);
  await expect(field(page, "capacity")).toHaveValue("");
  const snr = 10 ** (Number(await field(page, "snr_db").inputValue()) / 10);
  expect(snr).toBeGreaterThan(15);
  expect(await answer(page, "capacity")).toBeCloseTo(1000 * Math.log2(1 + snr), 3);
});

test("givens that disagree are refused, and one click releases any of them", async ({ page }) => {
  await open(page, "capacity", { bandwidth: "3000", snr_db: "×15" });
  await expect(field(page, "capacity")).toHaveValue("");
  await field(page, "capacity").fill("24 kbit/s");
  await page.getByRole("alert").getByRole("button", { name: "Bandwidth" }).click();
  await expect(page.locator("[data-answer=bandwidth]")).toHaveText("6 kHz");
});

test("an answer that is out of reach names the one quantity that would settle it", async ({ page }) => {
  await open(page, "capacity", { snr_db: "20", find: "capacity" });
  await expect(page.locator("main")).toContainText("would settle it: Bandwidth");
});

test("raising a floor shares the same power anew", async ({ page }) => {
  await open(page, "capacity", { signal_power: "2", noises: "1 2 9" });
  await page.locator("main canvas").first().scrollIntoViewIfNeeded();
  await drag(page, await spot(page, "grab"), 0, -30);
  await expect(field(page, "noises")).not.toHaveValue("1 2 9");
  const powers = (await answer(page, "powers")) as number[];
  expect(powers.reduce((sum, power) => sum + power)).toBeCloseTo(2, 9);
});
