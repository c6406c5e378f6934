// The main thread's time for one change to each topic's first example: script, layout and paint.
import type { Page } from "@playwright/test";
import { field, open, type Spot, spot, test } from "./support";

const MOVES = 60;

async function topics(page: Page): Promise<string[]> {
  await open(page, "");
  return page.locator(".cards a").evaluateAll((cards) => cards.map((card) => `${card.getAttribute("href")}`.slice(2)));
}

/** Gives a function that prints the main thread's mean time for a move. */
async function timer(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable");
  const busy = async (): Promise<number> => {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? Number.NaN);
  };
  return async (name: string, move: (index: number) => Promise<unknown>): Promise<void> => {
    const before = await busy();
    for (let index = 0; index < MOVES; index++) {
      await move(index % 10);
      await page.evaluate(() => new Promise(requestAnimationFrame));
    }
    console.log(`${name}: ${(((await busy()) - before) / MOVES).toFixed(1)} ms`);
  };
}

test("following a link to another problem", async ({ page }) => {
  test.setTimeout(0);
  const time = await timer(page);
  for (const topic of (await topics(page)).filter((topic) => topic !== "simulation")) {
    await open(page, topic);
    await field(page, "example").selectOption({ index: 2 });
    await page.waitForURL(/=/);
    const links = [`#/${topic}`, new URL(page.url()).hash];
    await time(`${topic}, link`, (index) =>
      page.evaluate(
        (hash) => {
          location.hash = hash;
          return new Promise(requestAnimationFrame);
        },
        links[index % 2],
      ),
    );
  }
});

test("one move of each figure and slider", async ({ page }) => {
  test.setTimeout(0);
  const time = await timer(page);
  const timeDrag = async (name: string, { x, y }: Spot, right: number, down: number): Promise<void> => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await time(name, (index) => page.mouse.move(x + right * index, y + down * index));
    await page.mouse.up();
  };
  for (const topic of await topics(page)) {
    await open(page, topic);
    const handle = await spot(page, "grab").catch(() => undefined);
    const button = await spot(page, "pointer").catch(() => undefined);
    if (handle) await timeDrag(`${topic}, drag`, handle, 3, 3);
    else if (button) await time(`${topic}, click`, () => page.mouse.click(button.x, button.y));
    for (const slider of await page.locator(".field > input[type=range]:visible, [name=step]:visible").all()) {
      await open(page, "");
      await open(page, topic);
      await slider.scrollIntoViewIfNeeded();
      const [box, label] = [await slider.boundingBox(), await slider.getAttribute("aria-labelledby")];
      const name = `${topic}, slider ${label?.replace("-label", "") ?? "step"}`;
      if (box) await timeDrag(name, { x: box.x + box.width / 4, y: box.y + box.height / 2 }, box.width / 20, 0);
    }
  }
});
