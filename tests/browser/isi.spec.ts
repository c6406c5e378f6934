import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging a tap down opens the eye", async ({ page }) => {
  await open(page, "isi");
  expect(await answer(page, "error_floor")).toBe(0.125);
  await drag(page, await spot(page, "grab"), 0, 45);
  await expect(field(page, "taps")).toHaveValue(/^0\.\d+ 1 0\.5$/);
  expect(await answer(page, "error_floor")).toBe(0);
});

test("pointing at a row lights the rows and the point of its output", async ({ page }) => {
  await open(page, "isi");
  const [rows, figure] = [page.locator("tr[data-key]"), page.locator("section canvas").first()];
  const picture = () => figure.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await figure.scrollIntoViewIfNeeded();
  await rows.nth(1).hover();
  await expect(rows.nth(4)).toHaveCSS("background-color", "rgb(255, 241, 199)");
  const before = await picture();
  await rows.nth(0).hover();
  await expect.poll(picture).not.toBe(before);
});
