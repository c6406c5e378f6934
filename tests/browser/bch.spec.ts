import { answer, click, expect, field, open, test } from "./support";

test("a click flips a received bit, and the decoder finds it", async ({ page }) => {
  await open(page, "bch", { n: "15", t: "2", message: "1011001" });
  await click(page);
  await expect(field(page, "received")).toHaveValue("001100100011110");
  expect(await answer(page, "positions")).toEqual([14]);
  expect(await answer(page, "decoded")).toBe("1011001");
});

test("a third error is decoded to the wrong word", async ({ page }) => {
  await open(page, "bch", { n: "15", t: "2", received: "101000110001110" });
  expect(await answer(page, "failed")).toBe(true);
  await open(page, "bch", { n: "15", t: "2", received: "000000011010000", message: "0000000" });
  expect(await answer(page, "corrected")).toBe("000000111010001");
  await expect(page.locator("main canvas").first()).toHaveAccessibleName(/wrong codeword/);
});

test("an impossible dimension offers the nearest codes", async ({ page }) => {
  await open(page, "bch", { n: "15", k: "8" });
  await page.getByRole("button", { name: "k = 7 (t = 2)" }).click();
  await expect(page.locator("[data-answer=t]")).toHaveAttribute("data-value", "2");
});
