import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a border trades probability between two symbols", async ({ page }) => {
  await open(page, "entropy", { source: "A:0.25 B:0.25 C:0.5" });
  await drag(page, await spot(page, "grab"), 600, 0);
  await expect(field(page, "source")).toHaveValue("A:0.49 B:0.01 C:0.5");
  expect(await answer(page, "entropy")).toBeLessThan(1.1);
});

test("emptying a cell makes independent variables depend on each other", async ({ page }) => {
  await open(page, "entropy", { joint: "0.25 0.25; 0.25 0.25" });
  expect(await answer(page, "independent")).toBe(true);
  await drag(page, await spot(page, "grab"), 0, 100);
  await expect(field(page, "joint")).toHaveValue(/^0 0\.33/);
  expect(await answer(page, "independent")).toBe(false);
});

test("a joint table opens as a channel with the same information", async ({ page }) => {
  await open(page, "entropy", { joint: "0 1 1; 0 0 0; 1 1 0" });
  await page.locator('main a[href^="#/channel?"]').click();
  await expect(field(page, "input")).toHaveValue("0.5 0.5");
  expect(await answer(page, "mutual_information")).toBeCloseTo(0.5, 9);
});
