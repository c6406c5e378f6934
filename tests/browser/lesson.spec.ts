import type { Page } from "@playwright/test";
import { answer, drag, expect, field, open, spot, test } from "./support";

const strip = (page: Page) => page.getByRole("group", { name: "Guess first" });
const press = (page: Page, name: string) => strip(page).getByRole("button", { name }).click();

test("the idea has a picture, and leads to the page that it builds on", async ({ page }) => {
  await open(page, "equalizer");
  await page.getByRole("button", { name: "The idea" }).click();
  const idea = page.getByRole("dialog", { name: "The idea" });
  await expect(idea).toContainText("undoes the channel’s echoes");
  await expect(idea.locator("figure svg")).toHaveCount(3);
  await idea.getByRole("link", { name: "Intersymbol interference" }).click();
  await expect(page.locator("h1")).toHaveText("Intersymbol interference");
  await expect(idea).toBeHidden();
});

test("a guess is judged only once its edit is made", async ({ page }) => {
  await open(page, "isi");
  await press(page, "is divided by 100");
  await expect(strip(page)).toContainText("Now make that change");
  await expect(strip(page)).not.toContainText("No, it");
  await press(page, "Make the change for me");
  await expect(field(page, "noise")).toHaveValue("0.001");
  await expect(strip(page)).toContainText(/No, it hardly moves\..*0\.1254 → 0\.125\. One time in four/);
  await press(page, "See it as it was");
  await expect(field(page, "noise")).toHaveValue("0.1");
});

test("moving the figure settles a guess too", async ({ page }) => {
  await open(page, "isi");
  await press(page, "Another guess");
  await press(page, "becomes 0");
  await drag(page, await spot(page, "grab"), 0, 45);
  await expect(strip(page)).toContainText(/Right\..*1\/8 → 0\./);
});

test("a guess waits for a simulation to finish", async ({ page }) => {
  await open(page, "simulation", { ebn0: "1", bits: "1000" });
  for (const name of ["rises", "Load its problem", "Make the change for me"]) await press(page, name);
  await expect(strip(page)).toContainText("Right.");
});

test("a guess gives the reader's own problem back", async ({ page }) => {
  await open(page, "isi", { taps: "1 0.3", noise: "0.2" });
  await press(page, "hardly moves");
  await expect(field(page, "taps")).toHaveValue("1 0.3");
  await press(page, "Load its problem");
  await expect(page).toHaveURL(/noise=0\.1/);
  await page.goBack();
  await expect(field(page, "taps")).toHaveValue("1 0.3");
  for (const name of ["Load its problem", "Make the change for me", "Back to my problem"]) await press(page, name);
  await expect(field(page, "noise")).toHaveValue("0.2");
  expect(await answer(page, "peak_distortion")).toBeCloseTo(0.3);
});

test("there is no guess in a frame, in practice or on paper", async ({ page }) => {
  for (const view of ["embed", "practice"]) {
    await open(page, "isi", { view });
    await expect(page.locator("main")).toHaveAttribute("data-view", view);
    await expect(strip(page)).toHaveCount(0);
  }
  await open(page, "isi");
  await expect(strip(page)).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await expect(strip(page)).toBeHidden();
});

test("a term is explained on hover and on focus, once in a question", async ({ page }) => {
  await open(page, "block");
  const [term, tip] = [page.locator('section [data-term="term.syndrome"]').first(), page.getByRole("tooltip")];
  await term.hover();
  await expect(tip).toContainText("depends only on the errors");
  await page.locator("h1").hover();
  await expect(tip).toBeHidden();
  await term.focus();
  await expect(term).toHaveAccessibleDescription(/depends only on the errors/);
  await page.keyboard.press("Escape");
  await expect(tip).toBeHidden();
  for (const section of await page.locator("section").all()) {
    expect(await section.locator(':is(h2, p) [data-term="term.codeword"]').count()).toBeLessThan(2);
  }
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 700 } });

  test("a tap explains a term in the page's language, above a dialog and inside the screen", async ({ page }) => {
    await open(page, "block", { lang: "es" });
    await page.getByRole("button", { name: "La idea" }).tap();
    await page.locator('dialog [data-term="term.syndrome"]').tap();
    await expect(page.locator("#meaning")).toContainText("solo depende de los errores");
    await expect(page.locator("#meaning")).toBeInViewport({ ratio: 1 });
    await page.locator("#dialog-title").tap();
    await expect(page.locator("#meaning")).toBeHidden();
  });
});
