import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging the prefix too short saves band and smears the symbols", async ({ page }) => {
  await open(page, "ofdm");
  await drag(page, await spot(page, "grab"), -130, 0);
  await expect(field(page, "prefix")).toHaveValue("0");
  expect(await answer(page, "bandwidth")).toBe(2e6);
  await expect(page.locator(".caption")).toContainText("shorter than");
});
