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

test("the home page has every topic on a laptop's first screen, and would with 38 in five chapters", async ({
  page,
}) => {
  await open(page, "");
  const lowest = () =>
    page.locator(".cards a").evaluateAll((all) => Math.max(...all.map((card) => card.getBoundingClientRect().bottom)));
  expect(await lowest()).toBeLessThanOrEqual(768);
  await page.locator(".chapters").evaluate((chapters) => {
    const [first, cards] = [chapters.children[0], [...chapters.querySelectorAll("a")]];
    const chapter = (size: number) => {
      const copy = first.cloneNode(true) as Element;
      copy.querySelector(".cards")?.replaceChildren(...cards.slice(0, size).map((card) => card.cloneNode(true)));
      return copy;
    };
    chapters.replaceChildren(...[7, 4, 5, 13, 9].map(chapter));
  });
  expect(await lowest()).toBeLessThanOrEqual(768);
});
