// From the example to one's own problem, and from there to the one answer that is wanted.
import type { Page } from "@playwright/test";
import { answer, download, expect, field, open, test } from "./support";

const keys = (page: Page) =>
  page.locator("[data-answer]").evaluateAll((all) => all.map((one) => one.getAttribute("data-answer")));

test("a blank page is no error, says what comes first, and stays blank", async ({ page }) => {
  await open(page, "block");
  await page.locator("[data-action=clear]").click();
  await expect(page).toHaveURL(/block\?G=$/);
  for (const _visit of ["clicked", "reloaded"]) {
    await expect(page.locator(".outline h2")).toContainText("Generator matrix");
    await expect(page.locator("main")).toHaveAttribute("data-state", "solved");
    await expect(page.locator("main").locator("[aria-invalid], [role=alert], [data-answer]")).toHaveCount(0);
    await page.reload();
  }
  await field(page, "G").fill("1011; 0101");
  await expect.poll(() => answer(page, "d_min")).toBe(2);
  await expect(page.locator(".outline")).toBeEmpty();
});

test("the example's values are marked after an edit, and go in one click", async ({ page }) => {
  await open(page, "block");
  const clear = page.locator("[data-action=clear-example]");
  await expect(clear).toBeHidden();
  await field(page, "G").fill("100110; 010011; 001101");
  await expect(field(page, "message")).toHaveAccessibleDescription(/example/);
  await expect(field(page, "G")).not.toHaveAccessibleDescription(/example/);
  await clear.click();
  await expect(field(page, "message")).toHaveValue("");
  await expect(field(page, "received")).toHaveValue("");
  await expect(field(page, "G")).toHaveValue("100110; 010011; 001101");
  await expect(clear).toBeHidden();
});

test("the example's message gives way to a new source, but that of a link does not", async ({ page }) => {
  await open(page, "huffman");
  const message = await field(page, "message").inputValue();
  await field(page, "source").fill("32 20 15 13");
  await expect(field(page, "message")).toHaveValue("");
  await expect(page.locator(".emptied")).toBeVisible();
  await expect.poll(() => answer(page, "mean_length")).toBeCloseTo(1.95);
  await open(page, "huffman", { source: "32 20 15 13", message });
  await expect(field(page, "message")).toHaveAttribute("aria-invalid", "true");
});

test("find puts its answers first, folds the rest, and keeps each answer once", async ({ page }) => {
  await open(page, "block");
  const all = (await keys(page)).sort();
  await field(page, "find").selectOption("H");
  await page.getByLabel("Find another answer too").selectOption("rate");
  await expect(page).toHaveURL(/find=H%2Crate/);
  expect((await keys(page)).slice(0, 2)).toEqual(["rate", "H"]);
  expect((await keys(page)).sort()).toEqual(all);
  await expect(page.locator(".part:not(.folded)")).toHaveCount(2);
  await expect(page.locator("[data-answer=d_min]")).toBeVisible();
  await expect(page.locator(".part table")).toHaveCount(0);
  await page.getByRole("button", { name: "Build the syndrome table" }).click();
  await expect(page.locator(".part table")).toBeVisible();
  expect((await keys(page)).sort()).toEqual(all);
});

test("with find, a figure of other steps is folded, and the export leaves their working out", async ({ page }) => {
  await open(page, "convolutional", { find: "codeword" });
  await expect(field(page, "step")).toBeHidden();
  await page.getByText("The figure, step by step").click();
  await expect(field(page, "step")).toBeVisible();
  await page.getByRole("button", { name: "Export" }).click();
  const document = await download(page, page.locator("[data-do=document]"));
  expect(document).toContain("Find the codeword");
  expect(document).not.toContain("Viterbi algorithm, and give");
});

test("an answer that is still open names the field that would settle it", async ({ page }) => {
  await open(page, "isi", { taps: "1 0.5", find: "error_probability" });
  await expect(page.locator(".unsettled")).toContainText("Noise variance");
  await field(page, "noise").fill("0.1");
  await expect(page.locator(".sought [data-answer=error_probability]")).toBeVisible();
});

test("an empty field shows what it was worked out to be, except in practice", async ({ page }) => {
  const fields = { bit_rate: "4000", order: "4", bandwidth: "1500" };
  await open(page, "pulse", fields);
  await expect(page.locator("#rolloff-inlay")).toHaveText("1/2");
  await expect(field(page, "rolloff")).toHaveValue("");
  await open(page, "pulse", { ...fields, view: "practice" });
  await expect(page.locator("#rolloff-inlay")).toBeEmpty();
});

for (const reducedMotion of ["no-preference", "reduce"] as const) {
  test(`with motion at ${reducedMotion}, a step ends on the picture that its link opens`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion });
    await open(page, "convolutional", { step: "3" });
    const figure = page.locator("main canvas").first();
    const pictures = await figure.evaluate(async (canvas: HTMLCanvasElement) => {
      const seen = new Set([canvas.toDataURL()]);
      dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      for (const start = Date.now(); Date.now() - start < 1000; seen.add(canvas.toDataURL())) {
        await new Promise(requestAnimationFrame);
      }
      return [...seen];
    });
    expect(pictures.length > 2).toBe(reducedMotion !== "reduce");
    await page.reload();
    await expect.poll(() => figure.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL())).toBe(pictures.at(-1));
  });
}

test("on a phone, the fields and the first answer come within two screens", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const topic of ["pulse", "cpm", "block", "convolutional", "huffman"]) {
    await open(page, topic);
    await expect(page.locator(".field").first()).toBeVisible();
    expect((await page.locator("[data-answer]").first().boundingBox())?.y, topic).toBeLessThan(2 * 740);
  }
});
