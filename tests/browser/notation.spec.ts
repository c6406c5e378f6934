import type { Page } from "@playwright/test";
import { answer, expect, field, open, test } from "./support";

test("one click chooses a reading, and the link gets plain notation", async ({ page }) => {
  await open(page, "pulse", { bandwidth: "2e6" });
  await field(page, "bit_rate").fill("7,000 kbit/s");
  await page.getByRole("alert").getByRole("button", { name: "7000 kbit/s" }).click();
  await expect(page).toHaveURL(/bit_rate=7e6/);
  await expect(field(page, "bit_rate")).toHaveValue("7000 kbit/s");
});

test("probabilities are scaled on request", async ({ page }) => {
  await open(page, "huffman", { source: "A:0.2 B:0.2" });
  await page.getByRole("button", { name: "Scale them" }).click();
  await expect(field(page, "source")).toHaveValue("A:0.5 B:0.5");
});

test("a decimal comma keeps its meaning when the language changes", async ({ page }) => {
  await open(page, "isi", { lang: "pt", taps: "1" });
  await field(page, "taps").fill("1,5");
  await expect(page.locator("[data-answer=points]")).toHaveText("−1,5; +1,5");
  await field(page, "lang").selectOption("en");
  await expect(field(page, "taps")).toHaveValue("1.5");
  expect(await answer(page, "points")).toEqual([-1.5, 1.5]);
});

test("a column pasted into a one-line field keeps its rows apart", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-write"]);
  await open(page, "isi", { taps: "" });
  await page.evaluate(() => navigator.clipboard.writeText("tap\r\n1\r\n0,5\r\n"));
  await field(page, "taps").press("ControlOrMeta+v");
  await expect(page).toHaveURL(/taps=1%200.5/);
});

test("a refusal marks the cell at fault", async ({ page }) => {
  await open(page, "channel", { channels: "X,y0,y1\nx0,0.9,0.1\nx1,#N/A,0.8" });
  await expect(page.locator(".excerpt mark")).toHaveText("#N/A");
});

test("what is set aside is quoted", async ({ page }) => {
  await open(page, "huffman", { source: "letter,count,percent\nA,5,50\nB,3,30\nC,2,20" });
  await expect(page.locator("main")).toContainText("set aside the column 50, 30, 20");
});

const TABLE = "é;3\r\nñ;1\r\n";
const FILES = {
  "UTF-8": Buffer.from(`\ufeff${TABLE}`),
  "UTF-16": Buffer.from(`\ufeff${TABLE}`, "utf16le"),
  "Windows-1252": Buffer.from(TABLE.replaceAll("\n", ""), "latin1"),
};

async function drop(page: Page, name: string, file: Buffer): Promise<void> {
  await field(page, name).evaluate(
    (control, bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], "source.csv"));
      control.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [...file],
  );
}

for (const [encoding, file] of Object.entries(FILES)) {
  test(`a file in ${encoding} can be dropped on a field`, async ({ page }) => {
    await open(page, "huffman", { source: "1 1" });
    await drop(page, "source", file);
    await expect(page).toHaveURL(new RegExp(`source=${encodeURIComponent("é:3 ñ:1")}`));
  });
}

test("a dropped file that is no text leaves the field as it was", async ({ page }) => {
  await open(page, "huffman", { source: "1 1" });
  await drop(page, "source", Buffer.from([0x50, 0x4b, 3, 4, 20, 0]));
  await expect(page.getByRole("alert")).toContainText("not text");
  await expect(field(page, "source")).toHaveValue("1 1");
});
