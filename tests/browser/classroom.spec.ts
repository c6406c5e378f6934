import { answer, DIST, download, drag, expect, field, open, solved, spot, test } from "./support";

for (const [width, height] of [
  [1024, 768],
  [3840, 2160],
]) {
  test(`the clicker walks through a whole solution at ${width}×${height}, and nothing scrolls`, async ({ page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await open(page, "huffman", { view: "lecture", source: "0.5 0.3 0.2" });
    const seen = new Set<string>();
    const [count, outline] = [page.locator(".foot > span"), page.locator(".agenda [aria-current] span")];
    for (let click = 0; click < 60 && !/^(\d+) of \1$/.test(await count.innerText()); click++) {
      await page.keyboard.press("PageDown");
      seen.add(await outline.innerText());
      await expect(page.locator(".stage canvas")).toBeVisible();
      const boxes = await page
        .locator("html, .board")
        .evaluateAll((all) => all.map((box) => box.scrollHeight - box.clientHeight));
      expect(Math.max(...boxes)).toBeLessThanOrEqual(1);
    }
    expect([...seen]).toEqual(await page.locator(".agenda span").allTextContents());
    expect([...seen]).toEqual(expect.arrayContaining(["Build the tree", "Measure the code"]));
  });
}

test("with find a lecture has only that question, and its result waits for a click", async ({ page }) => {
  await open(page, "huffman", { view: "lecture", source: "0.5 0.3 0.2", find: "entropy" });
  const board = page.locator(".board");
  await expect(board).toContainText("A memoryless source");
  await expect(page.locator(".agenda button")).toHaveCount(1);
  await page.keyboard.press("PageDown");
  await expect(board).toContainText("?");
  await expect(board).not.toContainText("1.485");
  await page.keyboard.press("PageDown");
  await expect(board).toContainText("1.485");
  await page.keyboard.press("PageDown");
  await expect(board.locator("[data-answer=entropy]")).toBeVisible();
  await expect(board.locator(".formula")).toBeVisible();
});

test("the outline leads to a question, whose steps the arrow keys take one by one and then leave", async ({ page }) => {
  await open(page, "huffman", { view: "lecture", source: "0.5 0.3 0.2" });
  await page.getByRole("button", { name: "Build the tree" }).click();
  await page.keyboard.press("ArrowRight");
  for (const step of ["0", "1", "2", "3"]) {
    await expect(field(page, "step")).toHaveValue(step);
    await page.keyboard.press("ArrowRight");
  }
  await expect(page.locator(".board table")).toBeVisible();
  await page.keyboard.press("ArrowLeft");
  await expect(field(page, "step")).toHaveValue("3");
});

test("a magnified figure can be handled, and keys bring in the fields and the help", async ({ page }) => {
  await open(page, "bounds", { view: "lecture", correct: "1", detect: "5" });
  await drag(page, await spot(page, "grab"), 250, 150);
  await page.keyboard.press("f");
  await expect(field(page, "correct")).toBeVisible();
  await expect(field(page, "correct")).toHaveValue("3");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Walk through the whole solution");
});

test("the shared link holds the step, and a long one gets no QR code", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, "lz78", { text: "abab", step: "2" });
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("img", { name: "A QR code of the link" })).toBeVisible();
  await page.getByRole("button", { name: "Copy" }).last().click();
  await expect(page.getByRole("status")).toHaveText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("text=abab&amp;step=2&amp;view=embed");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain('allow="clipboard-write"');
  await page.keyboard.press("Escape");
  await field(page, "text").fill("ab".repeat(500));
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("share the link itself");
});

test("every export keeps typed text as text", async ({ page }) => {
  await open(page, "huffman", { source: '"=<i>&$":3 B:1' });
  await page.getByRole("button", { name: "Export" }).click();
  const saved = (name: string) => download(page, page.getByRole("button", { name, exact: true }).first());
  const parse = (svg: string) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement.textContent;
  expect(await page.evaluate(parse, await saved("SVG"))).toContain("=<i>&$");
  expect(await saved("PNG")).toContain("PNG");
  expect(await saved("CSV")).toContain(`"'=<i>&$`);
  expect(await saved("LaTeX")).toContain(String.raw`={<}i{>}\&\$`);
  expect(await saved("LaTeX document")).toContain(String.raw`\begin{tikzpicture}`);
});

test("a matrix is exported as source code, and a figure lists its data", async ({ page }) => {
  await open(page, "block", { G: "101;011" });
  await page.getByText("Data", { exact: true }).last().click();
  await expect(page.locator(".data table")).not.toHaveCount(0);
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("button", { name: "NumPy" }).last().click();
  await expect(page.locator("dialog textarea")).toHaveValue("H = np.array([[1, 1, 1]])");
});

test.describe("in a Portuguese browser", () => {
  test.use({ locale: "pt-BR" });

  test("the language comes from the link, then the saved choice, then the browser", async ({ page }) => {
    const declared = (tag: string) => expect(page.locator("html")).toHaveAttribute("lang", tag);
    await open(page, "block");
    await declared("pt");
    await field(page, "lang").selectOption("en");
    await page.reload();
    await declared("en");
    await open(page, "block", { lang: "es" });
    await page.getByRole("link", { name: "Eyeopener" }).click();
    await expect(page.locator(".cards")).toHaveCount(6);
    await declared("es");
  });
});

test("the single file runs from a disk, simulation and languages included", async ({ context }) => {
  const page = await context.newPage();
  const asked: string[] = [];
  page.on("request", (request) => /^(data|blob):|eyeopener\.html/.test(request.url()) || asked.push(request.url()));
  await page.goto(`${DIST}eyeopener.html#/simulation?ebn0=0&bits=1e6&lang=es`);
  await solved(page);
  expect(Number(await answer(page, "bit_error_rates"))).toBeCloseTo(0.0786, 2);
  await expect(page.locator("h1")).toHaveText("Simulación");
  expect(asked).toEqual([]);
});

test("the line above a slide gives each quantity with its unit", async ({ page }) => {
  await open(page, "capacity", { view: "lecture", slide: "1", bandwidth: "3.1e6", snr_db: "30" });
  await expect(page.locator(".banner .given")).toContainText(/3\.1\sMHz.*30\sdB/);
});
