import { answer, click, expect, field, open, spot, test } from "./support";

const G = "000111;110011;101010";

test("a typed message arrives clean, and a flipped bit is corrected", async ({ page }) => {
  await open(page, "block", { G, form: "right" });
  await field(page, "message").fill("001");
  await expect.poll(() => answer(page, "codeword")).toBe("101010");
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y);
  await expect(field(page, "received")).toHaveValue("001010");
  expect([await answer(page, "syndromes"), await answer(page, "decoded")]).toEqual([["100"], ["001"]]);
});

test("the stepper adds columns, looks up the error and corrects it", async ({ page }) => {
  await open(page, "block", { G, form: "right", received: "100010", step: "0" });
  for (const sentence of [
    "column 1 joins the sum: 000 + 100 = 100.",
    "column 5 joins the sum: 100 + 101 = 001.",
    "with the syndrome 001 is 001000.",
    "100010 − 001000 = 101010.",
    "carries the message 001.",
  ]) {
    await page.getByRole("button", { name: "Next", exact: true }).click();
    await expect(page.locator("main")).toContainText(sentence);
  }
});

test("a tied pattern becomes the leader, and the link remembers it", async ({ page }) => {
  await open(page, "block", { G, received: "010010" });
  expect(await answer(page, "corrected")).toEqual(["110011"]);
  await page.locator('[data-answer="leaders"]').scrollIntoViewIfNeeded();
  await page.getByRole("button", { name: "010010", exact: true }).click();
  await expect(page).toHaveURL(/leaders=010010/);
  await page.reload();
  expect(await answer(page, "corrected")).toEqual(["000000"]);
});

test("one click gives a named code, and another changes it", async ({ page }) => {
  await open(page, "block");
  for (const [name, ...parameters] of [
    ["Golay", 23, 12, 7],
    ["Extend", 24, 12, 8],
    ["Shorten", 23, 11, 8],
    ["Dual", 23, 12, 7],
  ] as const) {
    await page.getByRole("button", { name, exact: true }).click();
    await expect.poll(() => Promise.all(["n", "k", "d_min"].map((key) => answer(page, key)))).toEqual(parameters);
  }
});

test("a click on a column of H erases its bit, which the equations find again", async ({ page }) => {
  await open(page, "block", { hamming: "7", message: "1011" });
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y + 80);
  await expect(field(page, "received")).toHaveValue("?110011");
  await expect.poll(() => answer(page, "corrected")).toEqual(["0110011"]);
  await click(page);
  await expect(field(page, "received")).toHaveValue("0110011");
  await field(page, "received").fill("???0011");
  await expect.poll(() => answer(page, "recoverable")).toBe(false);
  await expect(page.locator(".stepper").first()).toContainText(
    "The codeword 1110000 is zero wherever a symbol arrived",
  );
});

test("the channel's error probability gives both exact probabilities", async ({ page }) => {
  await open(page, "block", { G: "111" });
  await field(page, "p").fill("0.1");
  await expect.poll(() => answer(page, "word_error")).toBeCloseTo(0.028, 9);
  expect(await answer(page, "undetected_error")).toBeCloseTo(0.001, 9);
});
