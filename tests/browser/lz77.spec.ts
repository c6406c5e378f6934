import { answer, click, drag, expect, field, open, spot, test } from "./support";

test("dragging the end of the window changes which matches are found", async ({ page }) => {
  await open(page, "lz77", { text: "abcdefabcdef", window: "6" });
  expect(await answer(page, "count")).toBe(7);
  await drag(page, await spot(page, "grab"), 110, 0);
  expect(Number(await field(page, "window").inputValue())).toBeLessThan(6);
  expect(await answer(page, "count")).toBe(12);
});

test("a click on a token goes to its step, and an overlap is explained", async ({ page }) => {
  await open(page, "lz77", { text: "aaaaab", preload: "1" });
  await click(page);
  await expect(page).toHaveURL(/step=1/);
  await expect(page.getByText("The match overlaps itself").first()).toBeVisible();
});

test("a text of signs comes back from its triples", async ({ page }) => {
  const text = " (a, \\) (a, \\) ['中'] ";
  await open(page, "lz77", { text, preload: "2" });
  await page.getByRole("button", { name: "Step through the decoding" }).click();
  await expect(field(page, "text")).toHaveValue("");
  expect(await answer(page, "text")).toBe(text);
});
