import type { Locator, Page } from "@playwright/test";
import { click, download, expect, field, open, solved, test } from "./support";

async function guess(page: Page, key: string, typed: string): Promise<Locator> {
  const input = page.locator(`[data-guess=${key}]`);
  await input.fill(typed);
  await input.press("Enter");
  return input;
}

test("a wrong answer gets a reason, then a hint, then the step, and progress is kept", async ({ page }) => {
  await open(page, "pulse", { view: "practice", bit_rate: "2e6", order: "2", rolloff: "0.5" });
  await expect(page.locator("[data-answer], canvas")).toHaveCount(0);
  const question = page.locator(".question:has([data-guess=bandwidth])");
  for (const help of ["baseband and passband", "A raised cosine takes", "Shape the pulse"]) {
    await expect(question).not.toContainText(help);
    await expect(await guess(page, "bandwidth", "3 MHz")).toHaveAttribute("data-verdict", "wrong");
    await expect(question).toContainText(help);
  }
  await expect(await guess(page, "symbol_rate", "2 Mbaud")).toHaveAttribute("data-verdict", "right");
  await open(page, "");
  await expect(page.locator(".cards a").first()).toContainText("1 of 2 right");
  await page.getByRole("button", { name: "Clear my progress" }).click();
  await page.reload();
  await expect(page.locator(".cards a").first()).not.toContainText("right at");
});

test("switching to the student's convention makes the answer right", async ({ page }) => {
  await open(page, "cyclic", { view: "practice", generator: "x^3+x+1", message: "1100" });
  const input = await guess(page, "codeword", "1011100");
  await expect(input).toHaveAttribute("data-verdict", "convention");
  await page.getByRole("button", { name: "Switch to it" }).click();
  await expect(input).toHaveAttribute("data-verdict", "right");
});

test("a drawn problem is written into the address, and works where storage is refused", async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("refused", "SecurityError");
      },
    }),
  );
  await open(page, "block", { view: "practice", seed: "7", level: "2" });
  await expect(page).toHaveURL(/G=[01;]+&/);
  await expect(await guess(page, "n", "6")).toHaveAttribute("data-verdict", "right");
  await page.getByRole("button", { name: "Level 3" }).click();
  await expect(page).toHaveURL(/level=3/);
  await expect(page.locator("[data-guess]").first()).toBeVisible();
  for (const input of await page.locator("[data-guess]").all()) await expect(input).toHaveValue("");
});

test("each phrase is checked as the student finds it", async ({ page }) => {
  await open(page, "lz78", { view: "practice", text: "AAB" });
  await page.getByText("Find each phrase yourself").click();
  for (const [typed, said] of [
    ["A", "Step 2 of 2"],
    ["A", "in the dictionary already"],
    ["AB", "last step"],
  ]) {
    await page.getByLabel("Your decision").fill(typed);
    await page.getByLabel("Your decision").press("Enter");
    await expect(page.locator(".drill")).toContainText(said);
  }
});

test("exam sheets hold every variant, and then its solutions", async ({ page }) => {
  await open(page, "exam", { topics: "cyclic", variants: "2" });
  await page.getByLabel("Huffman codes").check();
  await expect(page.locator("article")).toHaveCount(8);
  await solved(page);
  const titles = ["Variant 1", "Variant 2", "Solutions to variant 1", "Solutions to variant 2"];
  await expect(page.locator(".paper h2")).toHaveText(titles);
  await expect(page.locator("article").first().locator("[data-answer]")).toHaveCount(0);
});

test("a drawn exercise is a few sentences, and asks everything on request", async ({ page }) => {
  await open(page, "block", { view: "practice", seed: "7", level: "2" });
  await expect(page.locator(".task h2")).toHaveCount(4);
  await expect(page.locator(".task h2").nth(1)).toHaveText("b) Find a parity-check matrix of the code.");
  await guess(page, "n", "6");
  await page.getByRole("button", { name: "Ask me everything" }).click();
  await expect(page.locator("[data-guess=leaders]")).toBeVisible();
  await expect(page.locator("[data-guess=n]")).toHaveAttribute("data-verdict", "right");
});

test("answers, verdicts and hints survive a reload, until they are cleared", async ({ page }) => {
  await open(page, "block", { view: "practice", G: "1011;0101", find: "d_min,rate" });
  await expect(page.locator("[data-guess]")).toHaveCount(2);
  const [distance, rate] = [await guess(page, "d_min", "2"), await guess(page, "rate", '"><b>')];
  await page.getByRole("button", { name: "Hint" }).click();
  await page.reload();
  await expect(distance).toHaveAttribute("data-verdict", "right");
  await expect(rate).toHaveAttribute("data-verdict", "wrong");
  await expect(rate).toHaveValue('"><b>');
  await expect(page.getByText("The rate is the message symbols")).toBeVisible();
  await page.getByRole("button", { name: "Clear my answers" }).click();
  await expect(distance).toHaveValue("");
  await page.reload();
  await expect(distance).toHaveValue("");
  await guess(page, "d_min", "2");
  expect(await page.evaluate(() => localStorage.getItem("eyeopener.progress"))).toBe("1\nblock 2 1");
});

test("a step keeps back the answers that are still open", async ({ page }) => {
  await open(page, "pulse", { view: "practice", bit_rate: "7e6", order: "4", rolloff: "0.2" });
  const question = page.locator(".question:has([data-guess=bandwidth])");
  for (const name of ["Hint", "Show this step"]) await question.getByRole("button", { name }).click();
  await expect(page.locator("[data-answer]")).toHaveText(["2.1 MHz"]);
  await expect(question).not.toContainText("3.5");
  await guess(page, "bits_per_symbol", "2");
  await guess(page, "symbol_rate", "3.5 Mbaud");
  await guess(page, "symbol_time", "286 ns");
  await expect(question).toContainText("3.5");
});

test("a survivor is picked on the trellis, or with the keyboard", async ({ page }) => {
  // Not every drawn exercise has a word to decode, so the button's seed is fixed.
  await page.addInitScript("Math.random = () => 0.5");
  await open(page, "convolutional", { view: "practice", generators: "7 5", received: "0000000000", find: "decoded" });
  await page.getByText("Pick each survivor yourself").click();
  const drill = page.locator(".drill");
  await drill.getByRole("button", { name: "From 01" }).press("Enter");
  await expect(drill).toContainText("another does better");
  await drill.locator("canvas").scrollIntoViewIfNeeded();
  await click(page);
  await expect(drill).toContainText("Step 2 of");
  await drill.getByRole("button", { name: "From 10" }).press("Enter");
  await expect(drill).toContainText("Step 3 of");
  await expect(field(page, "received")).toHaveValue("0000000000");
  await page.getByRole("button", { name: "Level 2" }).click();
  await page.getByText("Pick each survivor yourself").click();
  await expect(drill).toContainText("Step 1 of");
});

test("two nodes of the Huffman tree are joined on the figure, or with the keyboard", async ({ page }) => {
  await open(page, "huffman", { view: "practice", source: "0.1 0.6 0.3" });
  await page.getByText("Pick each merge yourself").click();
  const drill = page.locator(".drill");
  await drill.locator("canvas").scrollIntoViewIfNeeded();
  await click(page);
  await expect(drill.getByRole("button", { pressed: true })).toContainText("A");
  await drill.getByRole("button", { name: "C (0.3)" }).press("Enter");
  await expect(drill).toContainText("A + C = 0.4");
  for (const key of ["Space", "Tab", "Space"]) await page.keyboard.press(key);
  await expect(drill).toContainText("last step");
  await expect(drill.getByRole("button", { name: "Start again" })).toBeFocused();
});

test("a lecturer gathers problems on a sheet, chooses the questions and saves it with a key", async ({ page }) => {
  await open(page, "block", { G: "1011;0101", find: "d_min" });
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("link", { name: "Add to my exam sheet" }).click();
  await expect(page.locator("article")).toHaveCount(2);
  await open(page, "huffman", { view: "practice", source: "0.5 0.25 0.25", find: "entropy" });
  await page.getByRole("link", { name: "Add to my exam sheet" }).click();
  await expect(page.locator("article")).toHaveCount(4);
  const pasted = page.getByLabel("Link to a problem of your own");
  await pasted.fill("nonsense");
  await pasted.press("Enter");
  await expect(page.getByRole("alert")).toContainText("not a link");
  await pasted.fill("https://example.edu/#/lz78?text=abab");
  await pasted.press("Enter");
  await page.getByRole("button", { name: "Remove" }).last().click();
  await page.getByRole("button", { name: "Move up" }).click();
  await page.getByLabel("Cyclic codes").check();
  await page.getByRole("group", { name: "Block codes" }).getByLabel("Rate").check();
  await page.getByLabel("Key of answers").check();
  await expect(page).toHaveURL(/solutions=key/);
  await page.reload();
  await solved(page);
  await expect(page.locator(".paper h2")).toHaveText(["Variant 1", "Key to variant 1"]);
  await expect(page.locator(".paper h3")).toContainText(["1. Huffman", "2. Block", "3. Cyclic"]);
  await expect(page.locator("article").nth(1).locator("li")).toHaveText([/code rate/, /minimum distance/]);
  await expect(page.locator("article").nth(4).locator("[data-answer]")).toHaveText(["1/2", "2"]);
  const file = await download(page, page.getByRole("button", { name: "LaTeX document" }));
  expect(file).toContain(String.raw`\textbf{Entropy:} 1.5`);
});
