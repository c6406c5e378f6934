import { answer, click, expect, field, open, test } from "./support";

test("two clicks on the ring choose the elements to add and multiply", async ({ page }) => {
  await open(page, "galois-field", { m: "4" });
  await click(page);
  await expect(field(page, "first")).toHaveValue(/^a\^\d+$/);
  const first = await field(page, "first").inputValue();
  await click(page);
  await expect(field(page, "second")).toHaveValue(first);
  // An element plus itself is 0, and its square has twice its exponent.
  expect(await answer(page, "sum")).toBe(0);
  const powers = (await answer(page, "powers")) as number[];
  expect(await answer(page, "product")).toBe(powers[(2 * Number(first.slice(2))) % 15]);
  await click(page);
  await expect(field(page, "second")).toHaveValue("");
});

test("pointing at a power lights its conjugates", async ({ page }) => {
  await open(page, "galois-field", { m: "3" });
  const rows = page.locator("tr[data-key]");
  await page.locator("[data-answer=powers]").scrollIntoViewIfNeeded();
  await rows.nth(3).hover();
  for (const power of [5, 6]) await expect(rows.nth(power)).toHaveCSS("background-color", "rgb(255, 241, 199)");
  await expect(rows.nth(4)).not.toHaveCSS("background-color", "rgb(255, 241, 199)");
});

test("a reducible polynomial shows its factors, and offers a primitive one", async ({ page }) => {
  await open(page, "galois-field", { polynomial: "x^5+x+1" });
  expect(await answer(page, "factors")).toEqual(["111", "1101"]);
  await page.getByRole("button", { name: "Use x⁵ + x² + 1" }).click();
  await expect(page.locator("[data-answer=primitive]")).toHaveAttribute("data-value", "true");
});
