// Serves dist/ under a sub-path, and reads pages through the markup that docs/links.md promises.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export const DIST = new URL("../../dist/", import.meta.url);
const PATH = "/some/course/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

export const fromDist = (file: string): Promise<Buffer> => readFile(new URL(file, DIST));

/** What the server holds, which a test may change. */
export type Site = { read: typeof fromDist };

/** The built site under the name of another release. */
export const renamed =
  (lost = "nothing"): Site["read"] =>
  async (file) => {
    if (file.includes(lost) || /^release-[0-9a-f]/.test(file)) throw new Error("not in this release");
    const body = await fromDist(file.replace("release-next", "release-"));
    return file.includes("/") ? body : Buffer.from(`${body}`.replaceAll("release-", "release-next"));
  };

/** Any test fails on a script error, a panic, or a request that leaves the site. */
export const test = base.extend<{ faults: string[]; site: Site }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  site: ({}, use) => use({ read: fromDist }),
  baseURL: async ({ site }, use) => {
    const server = createServer(async (request, response) => {
      const file = request.url?.slice(PATH.length).replace(/\?.*/, "") || "index.html";
      const body = await site.read(file).catch(() => undefined);
      // As GitHub Pages does, it lets a frame with no origin fetch its files.
      const headers = { "content-type": TYPES[extname(file)] ?? "text/plain", "access-control-allow-origin": "*" };
      response.writeHead(body ? 200 : 404, headers).end(body);
    });
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}`);
    server.close();
  },
  faults: [
    async ({ page, baseURL }, use) => {
      const faults: string[] = [];
      page.on("pageerror", (error) => faults.push(error.message));
      page.on("console", (line) => line.type() === "error" && faults.push(line.text()));
      page.on(
        "request",
        (request) =>
          request.url().startsWith(`${baseURL}`) || request.url().startsWith("blob:") || faults.push(request.url()),
      );
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export async function open(page: Page, topic: string, fields: Record<string, string> = {}): Promise<void> {
  const query = Object.entries(fields).map(([name, text]) => `${name}=${encodeURIComponent(text)}`);
  await page.goto(`./#/${topic}?${query.join("&")}`);
  await page.locator("main[data-state] > *").first().waitFor({ state: "attached" });
  await page.evaluate(async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

export function field(page: Page, name: string): Locator {
  return page.locator(`[name="${name}"]`);
}

export async function answer(page: Page, key: string): Promise<unknown> {
  return JSON.parse(`${await page.locator(`[data-answer="${key}"]`).getAttribute("data-value")}`);
}

export type Spot = { x: number; y: number };

/** The first place on the main figure or another, column by column, where the cursor offers a drag or a click. */
export function spot(
  page: Page,
  cursor: "grab" | "pointer",
  figure = page.locator("main canvas").first(),
): Promise<Spot> {
  return figure.evaluate((canvas, cursor) => {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    for (let x = Math.ceil(left); x < right; x += 4) {
      for (let y = Math.ceil(top); y < bottom; y += 4) {
        canvas.dispatchEvent(new PointerEvent("pointermove", { clientX: x, clientY: y, bubbles: true }));
        if (canvas.style.cursor === cursor) return { x: x + 3, y: y + 3 };
      }
    }
    throw new Error(`nothing on the figure offers "${cursor}"`);
  }, cursor);
}

export async function drag(page: Page, from: Spot, right: number, down: number): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + right, from.y + down, { steps: 4 });
  await page.mouse.up();
}

/** Clicks the first thing on the main figure that offers it. */
export async function click(page: Page): Promise<void> {
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y);
}

export function solved(page: Page): Promise<void> {
  return page.locator("main[data-state=solved]").waitFor();
}

/** The text of the file that a button saves. */
export async function download(page: Page, button: Locator): Promise<string> {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFile(await file.path(), "utf8");
}
