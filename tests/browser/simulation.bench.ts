// The speed of the decoder alone and of the whole chain, and the workers' memory during a long run.
import { answer, open, solved, test } from "./support";

const FIELDS = { generators: "171 133", decision: "soft", ebn0: "2" };

test("the K = 7 code with soft decisions", async ({ page }) => {
  test.setTimeout(0);
  await open(page, "isi");
  const link = `#/simulation?${new URLSearchParams(FIELDS)}`.replaceAll("+", "%20");
  const timed = `{ const start = performance.now(); wasm_bindgen.exercise_decoder("${link}", 1000) / (performance.now() - start) / 1e3 }`;
  const speeds = [];
  for (let round = 0; round < 7; round++) speeds.push(Number(await page.evaluate(timed)));
  console.log(`decoder alone, one thread: ${speeds.sort((a, b) => a - b)[3].toFixed(0)} Mbit/s`);

  const start = performance.now();
  await open(page, "simulation", { ...FIELDS, bits: "1e9" });
  for (const wait of [1000, 3000]) {
    await page.waitForTimeout(wait);
    const size = "wasm_bindgen().then(({ memory }) => memory.buffer.byteLength / 1e6)";
    console.log(
      `memory of the page and each worker, in MB: ${await Promise.all([page.evaluate(size), ...page.workers().map((worker) => worker.evaluate(size))])}`,
    );
  }
  await solved(page);
  const speed = Number(await answer(page, "bits_simulated")) / (performance.now() - start) / 1e3;
  console.log(
    `whole chain: ${speed.toFixed(0)} Mbit/s at a bit error rate of ${await answer(page, "bit_error_rates")}`,
  );
});
