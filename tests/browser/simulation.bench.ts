// The speed of the decoder alone and of the whole chain, and the workers' memory during a long run.
import type { Page } from "@playwright/test";
import { answer, open, solved, test } from "./support";

const FIELDS = { generators: "171 133", decision: "soft", ebn0: "2" };
const MEMORY = "wasm_bindgen().then(({ memory }) => memory.buffer.byteLength / 1e6)";

/** In Mbit/s on one thread, as the median of seven passes. */
async function decoderSpeed(page: Page, fields: Record<string, string>) {
  const link = `#/simulation?${new URLSearchParams(fields)}`.replaceAll("+", "%20");
  const timed = `{ const start = performance.now(); wasm_bindgen.exercise_decoder("${link}", 1000) / (performance.now() - start) / 1e3 }`;
  const speeds = [];
  for (let round = 0; round < 7; round++) speeds.push(Number(await page.evaluate(timed)));
  return speeds.sort((a, b) => a - b)[3].toFixed(0);
}

test("the K = 7 code with soft decisions", async ({ page }) => {
  test.setTimeout(0);
  await open(page, "isi");
  console.log(`decoder alone, one thread: ${await decoderSpeed(page, FIELDS)} Mbit/s`);

  const start = performance.now();
  await open(page, "simulation", { ...FIELDS, bits: "1e9" });
  for (const wait of [1000, 3000]) {
    await page.waitForTimeout(wait);
    console.log(
      `memory of the page and each worker, in MB: ${await Promise.all([page.evaluate(MEMORY), ...page.workers().map((worker) => worker.evaluate(MEMORY))])}`,
    );
  }
  await solved(page);
  const speed = Number(await answer(page, "bits_simulated")) / (performance.now() - start) / 1e3;
  console.log(
    `whole chain: ${speed.toFixed(0)} Mbit/s at a bit error rate of ${await answer(page, "bit_error_rates")}`,
  );
});

for (const [code, ebn0] of Object.entries({
  "ldpc-648": "2",
  "turbo-1024": "0.8",
  "polar-1024": "2.5",
  "rs-255-223": "5.6",
  "bch-255-239": "6",
})) {
  test(code, async ({ page }) => {
    test.setTimeout(0);
    await open(page, "isi");
    const alone = await decoderSpeed(page, { code, ebn0 });
    const start = performance.now();
    await open(page, "simulation", { code, ebn0, bits: "4e8" });
    await page.locator("[data-answer=frame_error_rates]").waitFor();
    const memory = await Promise.all(page.workers().map((worker) => worker.evaluate(MEMORY)));
    await solved(page);
    const speed = Number(await answer(page, "bits_simulated")) / (performance.now() - start) / 1e3;
    console.log(
      `${code}: decoder ${alone} Mbit/s, whole chain ${speed.toFixed(0)} Mbit/s, frame errors ${await answer(page, "frame_error_rates")}, MB a worker ${memory}`,
    );
  });
}
