import { answer, click, expect, field, open, test } from "./support";

test("a click on a part chooses the next letter", async ({ page }) => {
  await open(page, "arithmetic", { source: "a:0.25 b:0.75" });
  await click(page);
  await expect(field(page, "message")).toHaveValue("a");
  expect(await answer(page, "high")).toBe(0.25);
  expect(await answer(page, "bits")).toBe("001");
});

test("a thousand letters come back from their bits", async ({ page }) => {
  const message = "abacabcbaa".repeat(100);
  await open(page, "arithmetic", { source: "a:1/2 b:1/3 c:1/6", message });
  await page.getByRole("button", { name: "Step through the decoding" }).click();
  await expect(field(page, "message")).toHaveValue("");
  expect(await answer(page, "message")).toBe(message);
});

test("the intervals pan by whole rows, so that the top bar is whole", async ({ page }) => {
  await open(page, "arithmetic", { source: "a:0.9 b:0.1", message: "a".repeat(30), step: "12" });
  const frame = page.locator("main .frame").first();
  // Rows are 68 pixels tall, and three stand above the step's own.
  await expect.poll(() => frame.evaluate((element) => element.scrollTop)).toBe(9 * 68);
});
