import { answer, expect, field, open, test } from "./support";

test("the home page leads to every topic, and each of its examples is solved", async ({ page }) => {
  await open(page, "");
  const cards = page.locator(".cards a");
  const count = await cards.count();
  expect(count).toBeGreaterThanOrEqual(5);
  test.setTimeout(15_000 * count);
  for (let index = 0; index < count; index++) {
    await cards.nth(index).click();
    await field(page, "example").waitFor();
    for (const example of await page.locator("#example option:enabled").allTextContents()) {
      await field(page, "example").selectOption({ label: example });
      // The longest simulation is left running.
      await expect(page.locator("main")).toHaveAttribute("data-state", /solved|working/);
      await expect(page.locator("#example option:checked")).toHaveText(example);
    }
    await page.getByRole("link", { name: "Eyeopener" }).click();
  }
});

test("the menu works from the keyboard", async ({ page }) => {
  await open(page, "");
  for (const key of ["Tab", "Tab", "Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/#\/pulse/);
  await expect(page.locator("nav details[open]")).toHaveCount(0);
});

test("the address follows the controls, and the controls follow back and forward", async ({ page }) => {
  await open(page, "isi", { taps: "1 0.5" });
  await field(page, "taps").fill("0.5 1+2j");
  await expect(page).toHaveURL(/taps=0.5%201%2B2j/);
  await page.goBack();
  await expect(field(page, "taps")).toHaveValue("1 0.5");
  await page.goForward();
  await expect(field(page, "taps")).toHaveValue("0.5 1+2j");
  expect(await answer(page, "delay")).toBe(1);
});

test("a link with a field takes nothing from the example", async ({ page }) => {
  await open(page, "isi", { taps: "1", unknown: "3" });
  await expect(field(page, "noise")).toHaveValue("");
  await expect(page.locator("[data-answer=error_probability]")).toHaveCount(0);
  await expect(page.locator(".hints")).toContainText("noise");
});

test("a refusal keeps the text as text, and the last result", async ({ page }) => {
  await open(page, "isi");
  await field(page, "taps").fill("1 <img>");
  await expect(field(page, "taps")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByRole("alert")).toContainText("Entry 2: <img> is not a number");
  await expect(page.locator("main")).toHaveAttribute("data-state", "invalid");
  expect(await answer(page, "error_floor")).toBe(0.125);
  await expect(page).toHaveURL(/img/);
  await page.reload();
  await expect(field(page, "taps")).toHaveValue("1 <img>");
});

test("clearing the last field does not bring the example back", async ({ page }) => {
  await open(page, "isi", { taps: "1" });
  await field(page, "taps").fill("");
  await expect(page).toHaveURL(/taps=$/);
  await page.reload();
  await expect(field(page, "taps")).toHaveValue("");
});

test("the stepper answers buttons, keys and the link", async ({ page }) => {
  await open(page, "convolutional", { step: "2" });
  await page.keyboard.press("ArrowRight");
  await expect(field(page, "step")).toHaveValue("3");
  await page.locator(".stepper").getByRole("button", { name: "Back" }).click();
  await expect(field(page, "step")).toHaveValue("2");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(page).toHaveURL(/step=[3-9]/);
  await open(page, "convolutional", { step: "9999" });
  await expect(field(page, "step")).toHaveValue(`${await field(page, "step").getAttribute("max")}`);
});

test("a wide figure pans to the step, and stays where the reader leaves it", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", received: "1101".repeat(40), step: "1" });
  const frame = page.locator("main .frame").first();
  const panned = () => frame.evaluate((frame) => frame.scrollLeft);
  const picture = () => frame.locator("canvas").evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  expect(await panned()).toBe(0);
  await field(page, "step").fill("200");
  await expect.poll(panned).toBeGreaterThan(1000);
  const [followed, shown] = [await panned(), await picture()];
  await frame.evaluate((frame) => frame.scrollTo(100, 0));
  await expect.poll(picture).not.toBe(shown);
  expect(await panned()).toBe(100);
  await frame.evaluate((frame, left) => frame.scrollTo(left, 0), followed);
  await expect.poll(picture).toBe(shown);
});

test("a button that changes the problem keeps the focus", async ({ page }) => {
  await open(page, "block");
  const extend = page.getByRole("button", { name: "Extend" });
  await extend.focus();
  await page.keyboard.press("Enter");
  await expect.poll(() => answer(page, "n")).toBe(7);
  await expect(extend).toBeFocused();
});

test("a page reached by edits is the page that its link opens", async ({ page }) => {
  const settled = async () => {
    await page.waitForTimeout(700);
    return page.locator(".solution").evaluate((solution) => solution.textContent);
  };
  await open(page, "block");
  for (const example of ["ternary", "unknowns", "from-checks"]) {
    await field(page, "example").selectOption(example);
    await settled();
  }
  const patched = await settled();
  await page.reload();
  await expect.poll(settled).toBe(patched);
});

test("a folded field that is in use is shown", async ({ page }) => {
  await open(page, "block", { H: "110;011" });
  await expect(field(page, "H")).toBeVisible();
});

test("the chosen theme is remembered", async ({ page }) => {
  await open(page, "isi");
  await page.getByRole("button", { name: "Dark" }).click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 23, 28)");
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });
  test("a figure stays sharp as the window is resized", async ({ page }) => {
    await open(page, "isi");
    await page.setViewportSize({ width: 400, height: 800 });
    const figure = page.locator("main canvas").first();
    const sharp = (canvas: HTMLCanvasElement) => canvas.clientWidth < 400 && canvas.width === 2 * canvas.clientWidth;
    await expect.poll(() => figure.evaluate(sharp)).toBe(true);
  });
});

test("an unknown topic leads home with a message", async ({ page }) => {
  await open(page, "telepathy");
  await expect(page.getByRole("alert")).toContainText("telepathy");
});

test("a browser without WebAssembly is told so", async ({ page, faults }) => {
  await page.addInitScript("delete window.WebAssembly");
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
  await expect.poll(() => faults.join()).toContain("WebAssembly");
  faults.length = 0;
});

test("a link that is followed just after an edit is not overwritten by that edit", async ({ page }) => {
  await page.clock.install();
  await open(page, "isi", { taps: "1 0.5" });
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await field(page, "taps").fill("1 0.25");
  // The address changes at once, and the event comes only after the timers that are due.
  await page.evaluate(() => history.pushState(null, "", "#/isi?taps=1%200.75"));
  await page.clock.runFor(1000);
  await page.evaluate(() => dispatchEvent(new Event("hashchange")));
  await expect(field(page, "taps")).toHaveValue("1 0.75");
});
