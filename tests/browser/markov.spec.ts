import { answer, drag, expect, field, open, spot, test } from "./support";

test("sliding a knob along its arrow changes that state's transitions alone", async ({ page }) => {
  await open(page, "markov", { transitions: "0 0.5; 1 0.5", orientation: "columns" });
  await drag(page, await spot(page, "grab"), -200, 0);
  await expect(field(page, "transitions")).not.toHaveValue(/^0 0\.5;\s1 0\.5$/);
  const [first, second] = (await answer(page, "transitions")) as number[][];
  expect(first).toEqual([0, 1]);
  expect(second?.[0]).toBeGreaterThan(0.5);
});

test("a click on a state starts the chain there", async ({ page }) => {
  await open(page, "markov", { transitions: "0.9 0.1; 0.3 0.7" });
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y);
  await expect(field(page, "start")).toHaveValue("1 0");
  expect(await answer(page, "after")).toEqual([0.9, 0.1]);
});

test("the pairs open in the Huffman coder with their joint entropy", async ({ page }) => {
  await open(page, "markov", { text: 'a b, "a" b, a' });
  const pair = Number(await answer(page, "pair_entropy"));
  await page.locator('main a[href^="#/huffman?"]').click();
  await expect(field(page, "source")).toBeVisible();
  expect(await answer(page, "entropy")).toBeCloseTo(pair, 9);
});

test("a text that ends in a new letter is counted, and one click closes it into a circle", async ({ page }) => {
  await open(page, "markov", { text: "aab" });
  await expect(page.locator("main table").last()).toContainText("1/2");
  await page.getByRole("button", { name: "Let the first letter follow it" }).first().click();
  await expect(field(page, "text")).toHaveValue("aaba");
  expect(await answer(page, "transitions")).toEqual([
    [0.5, 0.5],
    [1, 0],
  ]);
});
