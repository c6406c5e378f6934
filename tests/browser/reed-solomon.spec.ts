import { answer, click, expect, field, open, test } from "./support";

test("clicks make a symbol wrong, then erased, then right again", async ({ page }) => {
  await open(page, "reed-solomon", { n: "7", k: "3", message: "1 2 3", elements: "numbers" });
  for (const [first, positions] of [
    ["4", "[6]"],
    ["?", "[6]"],
    ["1", "[]"],
  ]) {
    await click(page);
    await expect(field(page, "received")).toHaveValue(`${first} 2 3 0 0 1 3`);
    await expect(page.locator("[data-answer=positions]")).toHaveAttribute("data-value", `${positions}`);
    expect(await answer(page, "decoded")).toEqual([1, 2, 3]);
  }
});

test("the long code corrects sixteen errors and not seventeen", async ({ page }) => {
  await open(page, "reed-solomon", { n: "255", k: "223" });
  const failed = page.locator("[data-answer=failed]");
  await page.getByRole("button", { name: "16 errors" }).click();
  await expect(failed).toHaveAttribute("data-value", "false");
  expect(await answer(page, "positions")).toHaveLength(16);
  await page.getByRole("button", { name: "17 errors" }).click();
  await expect(failed).toHaveAttribute("data-value", "true");
});
