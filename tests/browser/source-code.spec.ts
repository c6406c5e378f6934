import { answer, click, expect, field, open, test } from "./support";

test("a click makes a node a word", async ({ page }) => {
  await open(page, "source-code", { code: "0 1" });
  await click(page);
  await expect(field(page, "code")).toHaveValue("0 1 000");
  expect(await answer(page, "class")).toBe("ambiguous");
  expect(await answer(page, "kraft_sum")).toBe(1.125);
});

test("with a source, a click moves the nearest word of a code that was built", async ({ page }) => {
  await open(page, "source-code", { method: "fano", source: "0.5 0.25 0.25" });
  expect(await answer(page, "optimal")).toBe(true);
  await click(page);
  await expect(field(page, "code")).toHaveValue("000 10 11");
  expect(await answer(page, "optimal")).toBe(false);
});
