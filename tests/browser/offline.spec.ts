import type { Page } from "@playwright/test";
import { expect, open, renamed, solved, test } from "./support";

test.use({ serviceWorkers: "allow" });

/** Asks for a newer release, and waits until it is taken or refused. */
function update(page: Page): Promise<void> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    while (registration.installing || registration.waiting || registration.active?.state !== "activated") {
      await new Promise((later) => setTimeout(later, 50));
    }
  });
}

/** The releases from which a fresh load takes its files. */
async function loaded(page: Page): Promise<string[]> {
  await page.reload();
  await solved(page);
  const files = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  return [...new Set(files.flatMap((file) => file.match(/release-(next)?/)?.[0] ?? []))];
}

test("one visit serves offline, and a new release is taken whole or not at all", async ({ context, site }) => {
  const [page, old] = [await context.newPage(), await context.newPage()];
  await open(page, "isi");
  await update(page);
  await open(old, "isi");

  site.read = renamed("messages-pt");
  await update(page);
  expect(await loaded(page)).toEqual(["release-"]);

  await expect(old.getByRole("alert")).toBeHidden();

  site.read = renamed();
  await update(page);
  await expect(old.getByRole("alert")).toContainText("A new release");
  site.read = () => Promise.reject(new Error("offline"));
  expect(await loaded(page)).toEqual(["release-next"]);
  for (const tab of [page, old]) {
    await open(tab, "simulation", { lang: "es", bits: "1e4" });
    await solved(tab);
    await expect(tab.locator("h1")).toHaveText("Simulación");
    await expect(tab.locator("[data-answer=bit_error_rates]")).toBeVisible();
  }
});
