import { answer, click, drag, expect, field, open, spot, test } from "./support";

test("a click frees a position, and the message gains its bit", async ({ page }) => {
  await open(page, "polar", { n: "8", k: "4", message: "1011" });
  await click(page);
  await expect(field(page, "frozen")).toHaveValue("1 2 4");
  await expect(field(page, "message")).toHaveValue("01011");
  await expect.poll(() => answer(page, "d_min")).toBe(1);
});

test("dragging the erasure probability up worsens every channel", async ({ page }) => {
  await open(page, "polar", { n: "4", k: "2" });
  const before = (await answer(page, "bhattacharyya")) as number[];
  await drag(page, await spot(page, "grab"), 50, 0);
  await expect.poll(() => answer(page, "capacity")).toBeLessThan(0.5);
  const after = (await answer(page, "bhattacharyya")) as number[];
  expect(after.every((z, at) => z > (before[at] ?? 1))).toBe(true);
});

test("the stepper ends on the last decision", async ({ page }) => {
  await open(page, "polar", { frozen: "0 1", llr: "-3 2 1 4", algorithm: "min-sum" });
  await page.getByRole("button", { name: "Back" }).click();
  await expect(page.locator(".stepper p")).toContainText("The ratio is positive");
});

test("the buttons send a long message, which is decoded", async ({ page }) => {
  await open(page, "polar", { n: "1024", k: "256", erasure: "0.3" });
  await page.getByRole("button", { name: "Draw one at random" }).click();
  await page.getByRole("button", { name: "Erasures" }).click();
  await expect.poll(() => answer(page, "residual_errors")).toBe(0);
  await expect(page.locator('a[href*="code=polar-1024"]')).toBeVisible();
});
