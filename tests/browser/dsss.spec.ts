import { answer, expect, field, open, spot, test } from "./support";

test("flipping a chip of the code changes the observation, step by step", async ({ page }) => {
  await open(page, "dsss", { code: "1 1", received: "2 3" });
  const { x, y } = await spot(page, "pointer");
  await page.mouse.click(x, y);
  await expect(field(page, "code")).toHaveValue("-1 1");
  expect(await answer(page, "observations")).toEqual([[1, 0]]);
  await page.getByRole("button", { name: "Back" }).click();
  await expect(page.locator(".stepper p")).toContainText("The sum so far is −2");
});
