import { answer, click, drag, expect, field, open, spot, test } from "./support";

const H = "110100;011010;100011;001101";

test("a click on a cell of H takes its edge away", async ({ page }) => {
  await open(page, "ldpc", { H });
  const box = await page.locator("main canvas").first().boundingBox();
  await page.mouse.click((box?.x ?? 0) + 48, (box?.y ?? 0) + 48);
  await expect(field(page, "H")).toHaveValue(/^010100/);
  expect(await answer(page, "check_degrees")).toEqual([2, 3, 3, 3]);
});

test("a click on a bit erases it, and peeling fills it in", async ({ page }) => {
  await open(page, "ldpc", { H, received: "001011", algorithm: "peeling" });
  await click(page);
  await expect(field(page, "received")).toHaveValue("?01011");
  expect([await answer(page, "corrected"), await answer(page, "rounds")]).toEqual(["001011", 1]);
});

test("dragging a received bit turns the word into ratios", async ({ page }) => {
  await open(page, "ldpc", { H, received: "001011" });
  await drag(page, await spot(page, "grab"), 0, 200);
  await expect(field(page, "llr")).toHaveValue("-4 2.197 -2.197 2.197 -2.197 -2.197");
  await expect(field(page, "received")).toHaveValue("");
});

test("the stepper gives the sum of the followed message", async ({ page }) => {
  await open(page, "ldpc", { H, llr: "1.5 3 -3 -0.5 1.2 -3", algorithm: "min-sum", edge: "1 4", step: "1" });
  await expect(page.locator(".stepper p")).toContainText("From c₁ to v₄: (+)(−) min(3, 3) = −3.");
});

test("dragging the staircase through the threshold stops the decoding", async ({ page }) => {
  await open(page, "ldpc", { H, erasure: "0.4", find: "evolution,threshold" });
  expect(await answer(page, "fixed_point")).toBe(0);
  const stairs = page.locator("main canvas").last();
  await stairs.scrollIntoViewIfNeeded();
  await expect(async () => drag(page, await spot(page, "grab", stairs), 150, -80)).toPass();
  await expect(field(page, "erasure")).not.toHaveValue("0.4");
  expect(await answer(page, "fixed_point")).toBeGreaterThan(0);
});
