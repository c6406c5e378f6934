import { answer, click, drag, expect, field, open, spot, test } from "./support";

test("a typed message arrives clean, and a flipped bit is corrected", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5" });
  await field(page, "message").fill("1011");
  await expect.poll(() => answer(page, "codeword")).toBe("111000010111");
  expect(await answer(page, "metric")).toBe(0);
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y);
  await expect(field(page, "received")).toHaveValue("01 10 00 01 01 11");
  expect([await answer(page, "metric"), await answer(page, "decoded")]).toEqual([1, "1011"]);
});

test("dragging a soft value adds its squared distance to the metric", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", message: "1011", decision: "soft" });
  await drag(page, await spot(page, "grab"), 0, 40);
  await expect(field(page, "received")).toHaveValue(/^\S+ 1 1 -1 /);
  const value = Number.parseFloat(await field(page, "received").inputValue());
  expect(value).toBeLessThan(1);
  expect(await answer(page, "metric")).toBeCloseTo((value - 1) ** 2);
});

test("the stepper encodes, compares and traces back", async ({ page }) => {
  const next = page.getByRole("button", { name: "Next", exact: true });
  await open(page, "convolutional", { generators: "7 5", message: "1", received: "11 10 10", step: "0" });
  for (const sentence of [
    "In state 00, input 1 sends 11 and leads to state 10.",
    "This input belongs to the tail.",
    "Encoding, stage 3 of 3",
    "State 00 is reached only from 00 with 0 + 2 = 2",
    "State 10 is reached only from 00 with 0 + 0 = 0",
    "State 00 is reached only from 00 with 2 + 1 = 3",
    "State 01 is reached only from 10 with 0 + 0 = 0",
    "from 00 with 3 + 1 = 4 and from 01 with 0 + 1 = 1. The path from 01 survives.",
    "The survivor into state 00 came from 01",
  ]) {
    await next.click();
    await expect(page.locator("main")).toContainText(sentence);
  }
});

test("tied paths are called a tie", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", received: "1101000000" });
  await expect(page.locator("main")).toContainText("Another path is just as near");
});

test("feedback makes the encoder recursive, and its tail follows the feedback", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", feedback: "7", message: "1000" });
  expect(await answer(page, "codeword")).toBe("110101001011");
  await expect(page.locator("main")).toContainText("Here that tail is 11.");
  await field(page, "feedback").fill("3");
  await page.getByRole("alert").getByRole("button", { name: "110" }).click();
  await expect(field(page, "feedback")).toHaveValue("110");
});

test("a punctured block has only the bits that were sent, also after a click", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", puncture: "11;10", message: "1011" });
  expect([await answer(page, "codeword"), await answer(page, "d_free")]).toEqual(["111000011", 3]);
  await click(page);
  await expect(field(page, "received")).toHaveValue("01 1 00 0 01 1");
  expect([await answer(page, "metric"), await answer(page, "decoded")]).toEqual([1, "1011"]);
});

test("a tail-biting block starts where it ends", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", message: "101101", terminated: "tailbiting", step: "0" });
  await expect(page.locator("main")).toContainText("The encoder starts in state 10");
  expect([await answer(page, "codeword"), await answer(page, "decoded")]).toEqual(["010100010100", "101101"]);
});

test("an error can be erased, and a click brings its bit back", async ({ page }) => {
  await open(page, "convolutional", { generators: "7 5", message: "1", received: "01 10 11" });
  await page.getByRole("button", { name: "Erase the wrong bits" }).click();
  await expect(field(page, "received")).toHaveValue("?1 10 11");
  expect(await answer(page, "metric")).toBe(0);
  await page.locator("main canvas").first().scrollIntoViewIfNeeded();
  await click(page);
  await expect(field(page, "received")).toHaveValue("11 10 11");
});

test("with bit 0 at +1, the signs of soft values give the other bits", async ({ page }) => {
  const received = "-0.9 -1 -1 ? -0.5 -1";
  await open(page, "convolutional", { generators: "7 5", decision: "soft", mapping: "zero-positive", received });
  expect(await answer(page, "decoded")).toBe("1");
  await page.getByRole("button", { name: "Keep only the signs" }).click();
  await expect(field(page, "received")).toHaveValue("11 1? 11");
});
