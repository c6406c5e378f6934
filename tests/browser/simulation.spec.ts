import { answer, download, expect, field, open, solved, test } from "./support";

// K from 2 to 9, up to eight outputs, and generators that lack an end tap.
for (const generators of ["3 1", "7 4", "23 35", "171 133", "133 171 165", "561 753", "7 7 7 5 5 3 6 7"]) {
  test(`the SIMD decoder of ${generators} counts the same errors as the plain one`, async ({ page }) => {
    for (const decision of ["hard", "soft"]) {
      const rates = [];
      for (const decoder of ["fast", "plain"]) {
        await open(page, "simulation", { generators, decision, decoder, ebn0: "1.5", bits: "32768" });
        await solved(page);
        rates.push(await answer(page, "bit_error_rates"));
      }
      expect(rates[0]).not.toEqual([0]);
      expect(rates[0]).toEqual(rates[1]);
    }
  });
}

// The first three rates are those of AFF3CT 3.0.2, and the last two follow from the binomial law.
for (const [code, ebn0, rate, slack] of [
  ["ldpc-648", "2", 0.03, 1.5],
  ["turbo-1024", "0.8", 0.034, 1.5],
  ["polar-1024", "2.5", 0.0125, 1.5],
  ["rs-255-223", "5.6", 0.0822, 1.15],
  ["bch-255-239", "6", 0.0476, 1.15],
] as const) {
  test(`${code} loses the known share of its frames`, async ({ page }) => {
    await open(page, "simulation", { code, ebn0, bits: "1e7" });
    await solved(page);
    const measured = Number(await answer(page, "frame_error_rates"));
    expect(Math.max(measured / rate, rate / measured)).toBeLessThan(slack);
  });
}

test("a named code takes the place of the example's generators", async ({ page }) => {
  await open(page, "simulation");
  await field(page, "code").selectOption("polar-1024");
  await expect(field(page, "generators")).toHaveValue("");
  await expect(page.getByText("(1024, 512) polar code")).toBeVisible();
});

test("one seed gives one result for any number of workers", async ({ context }) => {
  const results = [];
  for (const cores of [1, 5]) {
    const page = await context.newPage();
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await open(page, "simulation", { generators: "7 5", ebn0: "2 5", bits: "3e6", errors: "20000", seed: "9" });
    await solved(page);
    results.push([await answer(page, "bit_error_rates"), await answer(page, "bits_simulated")]);
  }
  expect(results[0]).toEqual(results[1]);
});

test("a run can be stopped, pinned and saved, and leaving the page ends its workers", async ({ page }) => {
  await open(page, "simulation", { ebn0: "3", bits: "1e12" });
  await page.locator("[data-answer=bit_error_rates]").waitFor();
  await page.getByRole("button", { name: "Stop" }).click();
  await solved(page);
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await download(page, page.getByRole("button", { name: "CSV" }))).toMatch(/"BER".*\r\n3,\d+,\d+,0\.02/s);
  await page.getByRole("button", { name: "Pin this run" }).click();
  await expect(page.getByRole("button", { name: "Remove 2-PAM" })).toBeVisible();
  await solved(page);
  await field(page, "ebn0").fill("4");
  await expect(page).toHaveURL(/pins=2-PAM/);
  await expect.poll(() => page.workers().length).toBeGreaterThan(0);
  await page.getByRole("link", { name: "Eyeopener" }).click();
  await expect.poll(() => page.workers().length).toBe(0);
});
