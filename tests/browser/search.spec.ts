import { expect, field, open, test } from "./support";

test("typing on any page lists the topics that fit, and Back returns to the problem", async ({ page }) => {
  await open(page, "isi", { taps: "1 0.5" });
  await page.getByRole("searchbox").pressSequentially("cyclic prefix");
  await expect(page.locator("[data-topic]").first()).toHaveAttribute("data-topic", "ofdm");
  await expect(page).toHaveURL(/#\/\?search=cyclic%20prefix$/);
  await page.goBack();
  await expect(field(page, "taps")).toHaveValue("1 0.5");
  await expect(page.getByRole("searchbox")).toHaveValue("");
});

test("an English page finds Spanish and Portuguese words, and Enter leads to the best page", async ({ page }) => {
  const best = page.locator("[data-topic]").first();
  await open(page, "", { search: "arbol de fases" });
  await expect(best).toHaveAttribute("data-topic", "cpm");
  await page.getByRole("searchbox").fill("Calcule a informação mútua e a equivocação.");
  await expect(best).toHaveAttribute("data-topic", "channel");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await expect(page.locator("h1")).toHaveText("Channels in cascade");
});

test("a search that finds nothing says so, and lists every topic", async ({ page }) => {
  await open(page, "", { search: "<b>xylophone</b>" });
  await expect(page.locator("h1")).toContainText("No page fits");
  await expect(page.getByRole("searchbox")).toHaveValue("<b>xylophone</b>");
  await expect(page.locator("[data-topic]")).toHaveCount(0);
  await expect(page.locator('main a[href="#/block"]')).toBeVisible();
});

test("the home page has every topic on a laptop's first screen, in every language", async ({ page }) => {
  for (const lang of ["en", "es", "pt"]) {
    await open(page, "", { lang });
    await expect(page.locator("html")).toHaveAttribute("lang", new RegExp(`^${lang}`));
    const bottoms = await page
      .locator(".cards a")
      .evaluateAll((all) => all.map((card) => card.getBoundingClientRect().bottom));
    expect(bottoms).toHaveLength(38);
    expect(Math.max(...bottoms)).toBeLessThanOrEqual(768);
  }
});
