// The main thread's time for one move on each topic's first example: script, layout and paint.
import { open, spot, test } from "./support";

const MOVES = 60;

test("one move of the main figure", async ({ page }) => {
  test.setTimeout(0);
  await open(page, "");
  const links = await page.locator(".cards a").evaluateAll((cards) => cards.map((card) => card.getAttribute("href")));
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy = async (): Promise<number> => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  for (const topic of links.map((link) => `${link}`.slice(2))) {
    await open(page, topic);
    const handle = await spot(page, "grab").catch(() => undefined);
    const { x, y } = handle ?? (await spot(page, "pointer"));
    await page.mouse.move(x, y);
    if (handle) await page.mouse.down();
    const before = await busy();
    for (let move = 0; move < MOVES; move++) {
      await (handle ? page.mouse.move(x + 3 * (move % 10), y + 3 * (move % 10)) : page.mouse.click(x, y));
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    console.log(`${topic}: ${(((await busy()) - before) / MOVES).toFixed(1)} ms a ${handle ? "drag move" : "click"}`);
    await page.mouse.up();
  }
});
