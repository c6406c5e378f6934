import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a point of a named constellation lists its points and keeps their labels", async ({ page }) => {
  await open(page, "constellation", { points: "4-QAM", n0: "0.5", energy: "2" });
  const before = (await answer(page, "symbol_error")) as number;
  await drag(page, await spot(page, "grab"), 90, 0);
  await expect(field(page, "points")).toHaveValue(/^\S+ \S+ \S+ \S+$/);
  await expect(field(page, "labels")).toHaveValue("00 01 10 11");
  expect(await answer(page, "symbol_error")).toBeGreaterThan(before);
});

test("clicks build a constellation on a blank page", async ({ page }) => {
  await open(page, "constellation", { points: "" });
  const figure = page.locator("main canvas").first();
  await figure.click({ position: { x: 300, y: 80 } });
  await expect(field(page, "points")).toHaveValue(/^\S+ \S+$/);
  await figure.click({ position: { x: 400, y: 60 } });
  await expect(field(page, "points")).toHaveValue(/^\S+ \S+ \S+$/);
});

test("a sample that is dragged across a border is decided otherwise", async ({ page }) => {
  await open(page, "constellation", { points: "-1 1", received: "-2" });
  expect(await answer(page, "decisions")).toEqual([0]);
  await drag(page, await spot(page, "grab"), 280, 0);
  await expect.poll(() => answer(page, "decisions")).toEqual([1]);
  await expect(field(page, "points")).toHaveValue("-1 1");
});

test("a pinned constellation is compared at equal energy", async ({ page }) => {
  await open(page, "constellation", { points: "4-PAM" });
  await page.getByRole("button", { name: "Pin to compare" }).click();
  await page.getByRole("button", { name: "4-QAM", exact: true }).click();
  await expect.poll(() => answer(page, "gain_db")).toBeCloseTo(10 * Math.log10(2.5));
});
