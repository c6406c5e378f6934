import { answer, click, expect, field, open, test } from "./support";

test("clicking a bit makes a run of zeros, which HDB3 substitutes", async ({ page }) => {
  await open(page, "line-codes", { code: "hdb3", bits: "10001" });
  await click(page);
  await expect(field(page, "bits")).toHaveValue("00001");
  expect(await answer(page, "levels")).toEqual([1, 0, 0, 1, -1]);
  await page.getByRole("button", { name: "Back" }).click();
  await expect(page.locator(".stepper p")).toContainText("V repeats the last pulse");
});

test("decoding names the first break, and offers the start that mends it", async ({ page }) => {
  await open(page, "line-codes", { code: "ami", levels: "0 -1 0 1" });
  await expect(page.getByText("The code breaks at level 2").first()).toBeVisible();
  await page.getByRole("button", { name: "Start from +1" }).first().click();
  await expect(page.locator('[data-answer="bits"]')).toBeVisible();
  expect(await answer(page, "bits")).toBe("0101");
});
