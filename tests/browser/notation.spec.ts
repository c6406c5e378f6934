import { answer, expect, field, open, test } from "./support";

test("one click chooses a reading, and the link gets plain notation", async ({ page }) => {
  await open(page, "pulse", { bandwidth: "2e6" });
  await field(page, "bit_rate").fill("7,000 kbit/s");
  await page.getByRole("alert").getByRole("button", { name: "7000 kbit/s" }).click();
  await expect(page).toHaveURL(/bit_rate=7e6/);
  await expect(field(page, "bit_rate")).toHaveValue("7000 kbit/s");
});

test("probabilities are scaled on request", async ({ page }) => {
  await open(page, "huffman", { source: "A:0.2 B:0.2" });
  await page.getByRole("button", { name: "Scale them" }).click();
  await expect(field(page, "source")).toHaveValue("A:0.5 B:0.5");
});

test("a decimal comma keeps its meaning when the language changes", async ({ page }) => {
  await open(page, "isi", { lang: "pt", taps: "1" });
  await field(page, "taps").fill("1,5");
  await expect(page.locator("[data-answer=points]")).toHaveText("−1,5; +1,5");
  await field(page, "lang").selectOption("en");
  await expect(field(page, "taps")).toHaveValue("1.5");
  expect(await answer(page, "points")).toEqual([-1.5, 1.5]);
});

test("a column pasted into a one-line field keeps its rows apart", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-write"]);
  await open(page, "isi", { taps: "" });
  await page.evaluate(() => navigator.clipboard.writeText("tap\r\n1\r\n0,5\r\n"));
  await field(page, "taps").press("ControlOrMeta+v");
  await expect(page).toHaveURL(/taps=1%200.5/);
});
