import { answer, drag, expect, field, open, spot, test } from "./support";

test("dragging the sample rate keeps the signal, and takes the place of the oversampling", async ({ page }) => {
  await open(page, "pcm", { top_frequency: "1000", oversampling: "1.5", bits: "3" });
  await drag(page, await spot(page, "grab"), 60, 0);
  await expect(field(page, "oversampling")).toHaveValue("");
  await expect(field(page, "top_frequency")).toHaveValue("1000");
  const rate = Number(await field(page, "sample_rate").inputValue());
  expect(rate).toBeGreaterThan(3000);
  expect(await answer(page, "bit_rate")).toBe(3 * rate);
});

test("dragging the bits takes the place of the error that they came from", async ({ page }) => {
  await open(page, "pcm", { top_frequency: "1000", relative_error: "25%" });
  const rail = await spot(page, "grab");
  const box = await page.locator("main canvas").first().boundingBox();
  if (!box) throw new Error("the figure is not shown");
  // One bit stands at the left end of the second rail.
  await drag(page, { x: box.x + box.width / 2 + 18, y: rail.y + 8 }, 100, 0);
  await expect(field(page, "relative_error")).toHaveValue("");
  const bits = Number(await field(page, "bits").inputValue());
  expect(bits).toBeGreaterThan(1);
  expect(await answer(page, "levels")).toBe(2 ** bits);
});

test("a tone above half the sample rate is played as its alias", async ({ page }) => {
  await open(page, "pcm", { sample_rate: "8000", tone: "7000", bits: "8" });
  await page.evaluate(() => {
    const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function () {
      start.call(this);
      const second = this.buffer?.getChannelData(0).slice(4800, 4800 + this.buffer.sampleRate) ?? new Float32Array();
      document.body.dataset.hertz = `${second.filter((value, at) => value >= 0 && second[at - 1] < 0).length}`;
    };
  });
  const heard = async (name: string) => {
    await page.getByRole("button", { name }).click();
    return Number(await page.locator("body").getAttribute("data-hertz"));
  };
  expect(await heard("Play the tone")).toBeCloseTo(7000, -1);
  expect(await heard("Play it sampled and quantised")).toBeCloseTo(1000, -1);
});
