import type { Locator, Page } from "@playwright/test";
import { expect, open, solved, test } from "./support";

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
  await expect(page.locator("[data-guess=n]")).toHaveValue("");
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
