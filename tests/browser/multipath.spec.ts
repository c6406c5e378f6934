import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a path that stood in for the delay spread gives a profile in its place", async ({ page }) => {
  await open(page, "multipath", { delay_spread: "1e-6" });
  await drag(page, await spot(page, "grab"), 0, 60);
  await expect(field(page, "delay_spread")).toHaveValue("");
  await expect(field(page, "profile")).not.toHaveValue("");
  const spread = (await answer(page, "delay_spread")) as number;
  expect(spread).toBeLessThan(0.95e-6);
  expect(spread * ((await answer(page, "coherence_bandwidth")) as number)).toBeCloseTo(1, 9);
});

test("a longer coherence time is a lower speed", async ({ page }) => {
  await open(page, "multipath", { carrier: "2e9", speed: "30" });
  await drag(page, await spot(page, "grab"), 80, 0);
  await expect(field(page, "speed")).not.toHaveValue("30");
  expect(await answer(page, "doppler")).toBeLessThan(190);
});

test("dragging the guard longer lengthens the symbol", async ({ page }) => {
  await open(page, "multipath", { spacing: "10000", guard_ratio: "0.1" });
  await drag(page, await spot(page, "grab"), -40, 0);
  await expect(field(page, "guard_ratio")).not.toHaveValue("0.1");
  const ratio = Number(await field(page, "guard_ratio").inputValue());
  expect(ratio).toBeGreaterThan(0.1);
  expect(await answer(page, "symbol_time")).toBeCloseTo(1e-4 * (1 + ratio), 12);
});
