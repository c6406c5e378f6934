import { answer, click, expect, field, open, test } from "./support";

test("a click on a phrase goes to its step", async ({ page }) => {
  await open(page, "lzw", { text: "abababa" });
  await click(page);
  await expect(page).toHaveURL(/step=1/);
  await expect(page.getByText("Phrase 1 of 4")).toBeVisible();
});

test("a text of signs comes back from its codes", async ({ page }) => {
  const text = " (a, \\) (a, \\) ['中'] ";
  await open(page, "lzw", { text });
  await page.getByRole("button", { name: "Step through the decoding" }).click();
  await expect(field(page, "text")).toHaveValue("");
  expect(await answer(page, "text")).toBe(text);
});

test("codes that count from 1 are mended in a click", async ({ page }) => {
  await open(page, "lzw", { codes: "2 1 3 5", alphabet: "ab" });
  await page.getByRole("button", { name: "Number the letters from 1" }).click();
  await expect(field(page, "first")).toHaveValue("1");
  expect(await answer(page, "text")).toBe("bababab");
});
