import { answer, drag, expect, field, open, spot, test } from "./support";

test("the input of a channel can be dragged, and taken to the capacity", async ({ page }) => {
  await open(page, "channel", { channels: "1 0; 0.5 ?" });
  await drag(page, await spot(page, "grab"), 200, 0);
  await expect(field(page, "input")).toHaveValue("0 1");
  await page.getByRole("button", { name: "Go to the capacity" }).click();
  await expect(field(page, "input")).toHaveValue("0.6 0.4");
  expect(await answer(page, "mutual_information")).toBeCloseTo(Math.log2(1.25), 9);
});

test("a matrix that sums to 1 by columns, or as a whole, is read that way in a click", async ({ page }) => {
  await open(page, "channel", { channels: "0.9 0.3; 0.1 0.7" });
  await page.getByRole("button", { name: "Read it that way" }).click();
  await expect(page).toHaveURL(/orientation=columns/);
  expect(await answer(page, "map_error")).toBeCloseTo(0.2, 9);
  await open(page, "channel", { channels: "0.3 0.1; 0.2 0.4" });
  await page.getByRole("button", { name: "Read it as a joint table" }).click();
  await expect(field(page, "input")).toHaveValue("0.4 0.6");
  expect(await answer(page, "map_error")).toBeCloseTo(0.3, 9);
});

test("dragging a probability rearranges the tree", async ({ page }) => {
  await open(page, "huffman", { source: "A:0.8 B:0.15 C:0.05" });
  await drag(page, await spot(page, "grab"), 120, 0);
  expect(await answer(page, "code")).toMatchObject({ C: "0" });
});

test("a text in any script, spaces and all, comes back from its bits", async ({ page }) => {
  const text = " да, <b>да</b> 中中 ";
  await open(page, "lz78", { text });
  await page.getByRole("button", { name: "Step through the decoding" }).click();
  await expect(field(page, "text")).toHaveValue("");
  expect(await answer(page, "text")).toBe(text);
});
