// What a visitor sees on a slow line, after a failed download, across a deploy, and inside a course platform.
import { answer, expect, field, fromDist, open, renamed, solved, test } from "./support";

test("the page shows its name and its progress until the program has come", async ({ page, site }) => {
  let arrive = () => {};
  const held = new Promise<void>((go) => (arrive = go));
  site.read = async (file) => (file.endsWith(".wasm") ? held.then(() => fromDist(file)) : fromDist(file));
  await page.goto("./#/isi", { waitUntil: "commit" });
  await expect(page.getByRole("progressbar", { name: "Loading" })).toBeVisible();
  await expect(page.locator("body")).toContainText("Eyeopener");
  arrive();
  await solved(page);
  await expect(page.locator("#loading")).toHaveCount(0);
});

for (const [fault, spoil] of Object.entries({
  refused: () => Promise.reject(new Error("lost")),
  "cut short": async (file: string) => (await fromDist(file)).subarray(0, 5000),
})) {
  test(`a download that is ${fault} can be tried again, in the link's language`, async ({ page, site, faults }) => {
    site.read = (file) => (file.endsWith(".wasm") ? spoil(file) : fromDist(file));
    await page.goto("./#/isi?taps=0.5%201&lang=es");
    await expect(page.getByRole("alert")).toContainText("No se ha podido descargar");
    site.read = fromDist;
    await page.getByRole("button", { name: "Reintentar" }).click();
    expect(await answer(page, "delay")).toBe(1);
    faults.length = 0;
  });
}

test("a page cached from before a deploy leads to the new release", async ({ page, site, baseURL, faults }) => {
  site.read = (file) => (file === "index.html" ? fromDist(file) : renamed()(file));
  await page.goto("./#/isi?taps=0.5%201");
  expect(await answer(page, "delay")).toBe(1);
  expect(page.url()).toBe(`${baseURL}#/isi?taps=0.5%201`);
  expect(faults.filter((fault) => !fault.includes("404"))).toEqual([]);
  faults.length = 0;
});

test("an open tab with no service worker is told of a new release", async ({ page, site }) => {
  await open(page, "isi", { taps: "0.5 1" });
  site.read = renamed();
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await Promise.all([page.waitForResponse(/release-next.*wasm/), page.getByRole("button", { name: "Reload" }).click()]);
  await expect(field(page, "taps")).toHaveValue("0.5 1");
});

test("the home page draws a figure when it comes into view", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 480 });
  await open(page, "");
  const last = page.locator(".cards canvas").last();
  await expect(page.locator(".cards canvas").first()).toHaveAttribute("width");
  await expect(last).not.toHaveAttribute("width");
  await last.scrollIntoViewIfNeeded();
  await expect(last).toHaveAttribute("width");
});

test.describe("in a frame that allows only scripts", () => {
  const platform = (link: string, size: string) => async (file: string) =>
    file === "platform.html"
      ? Buffer.from(`<iframe sandbox="allow-scripts" scrolling="no" ${size} src="./#/${link}"></iframe>`)
      : fromDist(file);

  test("a simulation runs, and text that cannot be copied is selected", async ({ page, site, faults }) => {
    site.read = platform("simulation?ebn0=0&bits=1e4", 'width="1000" height="700"');
    await page.goto("platform.html");
    const frame = page.frameLocator("iframe");
    await expect(frame.locator("[data-answer=bit_error_rates]")).toBeAttached();
    await expect(frame.getByRole("alert")).toBeHidden();
    await frame.getByRole("button", { name: "Share" }).click();
    await frame.getByRole("button", { name: "Copy" }).first().click();
    await expect(frame.getByRole("status")).toContainText("The text is selected");
    const selected = (input: HTMLInputElement) => input.value.slice(input.selectionStart ?? 0, input.selectionEnd ?? 0);
    expect(await frame.locator("dialog input:focus").evaluate(selected)).toContain("#/simulation?ebn0=0");
    expect(faults.filter((fault) => !/clipboard|manifest/i.test(fault))).toEqual([]);
    faults.length = 0;
  });

  test("the end of the embedded view can be reached in a small frame", async ({ page, site }) => {
    site.read = platform("cyclic?view=embed", 'width="280" height="200"');
    await page.goto("platform.html");
    const frame = page.frameLocator("iframe");
    await frame.locator("h1").hover();
    await page.mouse.wheel(0, 5000);
    await expect(frame.getByText("Edit the problem")).toBeInViewport();
    expect(await frame.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
  });
});
