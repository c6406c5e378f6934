// The longest that one edit blocks the page, at about ten times an example's size and at each limit.
import { open, test } from "./support";

let state = 1;
function random(below: number): number {
  state = (state * 48271) % 2147483647;
  return state % below;
}
const many = (count: number, entry: (index: number) => unknown, gap = " ") =>
  Array.from({ length: count }, (_, index) => entry(index)).join(gap);
const bits = (count: number) => many(count, () => random(2), "");
const signs = (count: number) => many(count, () => 2 * random(2) - 1);
const decimals = (count: number) => many(count, () => (random(199) - 99) / 100);
const code = (n: number, k: number) => many(k, (row) => many(k, (at) => Number(at === row), "") + bits(n - k), ";");
const stage = (size: number) =>
  many(size, () => `${many(size - 1, () => random(Math.floor(1000 / size)) / 1000)} ?`, ";");
const text = (count: number) => many(count, () => "etaoin shrdlu"[random(1 + random(13))], "");
const scattered = (count: number) => many(count, () => `(${random(20001) - 10000}, ${random(20001) - 10000})`);
const counted = (count: number) => many(count, (index) => index.toString(2).padStart(Math.log2(count), "0"));
const sparse = (n: number, m: number, degree: number) => {
  const width = Math.floor(n / degree);
  return `${n}:${many(m, () => many(degree, (at) => at * width + random(width)), ";")}`;
};
const CRC_32 = "100000100110000010001110110110111";

/** Each gives a new problem, of the smaller size or the larger. */
const PROBLEMS: [string, (size: (small: number, large: number) => number) => Record<string, unknown>][] = [
  [
    "pulse",
    (size) => ({
      bit_rate: 7e6,
      bandwidth: 2e6,
      channel: many(size(30, 64), (at) => `${at * 3e4} ${1 + random(9)}`, ";"),
    }),
  ],
  ["isi", (size) => ({ taps: decimals(size(10, 20)), noise: 0.1 })],
  ["equalizer", (size) => ({ taps: decimals(size(30, 64)), noise: 0.1, length: size(30, 128) })],
  ["sequence", (size) => ({ taps: decimals(size(5, 9)), received: decimals(size(70, 1000)) })],
  ["cpm", (size) => ({ order: size(4, 64), index: 0.5, length: size(4, 16), symbols: signs(size(30, 1000)) })],
  [
    "dsss",
    (size) => ({ code: signs(size(40, 1023)), symbols: signs(size(20, 64)), received: decimals(size(400, 16368)) }),
  ],
  ["ofdm", (size) => ({ carriers: size(40, 4096), symbols: signs(size(80, 16384)), taps: decimals(size(30, 64)) })],
  [
    "signal-space",
    (size) => ({
      waveforms: many(size(10, 32), () => decimals(size(12, 1024)), ";"),
      received: decimals(size(12, 1024)),
    }),
  ],
  [
    "signal-space",
    (size) => ({ waveforms: many(size(10, 32), () => `cos(${1 + random(size(20, 1000))} * 2 pi t + 1)`, ";") }),
  ],
  ["constellation", (size) => ({ points: scattered(size(64, 256)), labels: counted(size(64, 256)), esn0_db: 10 })],
  ["constellation", (size) => ({ points: scattered(size(80, 1024)), esn0_db: 30, received: scattered(size(10, 256)) })],
  ["constellation", (size) => ({ points: `${size(64, 1024)}-QAM`, esn0_db: 34, rotation: random(900) / 1000 })],
  [
    "decision",
    (size) => ({
      signals: `${signs(size(50, 1e4))}; ${decimals(size(50, 1e4))}`,
      noise: 900,
      received: decimals(size(50, 1e4)),
    }),
  ],
  ["decision", (size) => ({ signals: `0; ${1 + random(size(9, 99))}`, noise: "1 4", false_alarm: 1e-9 })],
  ["line-codes", (size) => ({ code: "hdb3", bits: bits(size(160, 1e4)), compare: "ami b8zs mlt3 manchester" })],
  ["line-codes", (size) => ({ code: "manchester", levels: many(size(160, 1e4), () => (random(2) ? "1 -1" : "-1 1")) })],
  ["block", (size) => ({ G: code(64, 48), p: 0.01, received: many(size(4, 32), () => `??${bits(62)}`, ";") })],
  ["block", (size) => ({ G: code(size(30, 40), 20), received: bits(size(30, 40)) })],
  [
    "bounds",
    (size) => ({ n: size(150, 1024), k: size(50, 500) + random(20), correct: size(20, 500), q: size(2, 65536) }),
  ],
  [
    "product",
    (size) => ({
      G1: code(size(15, 64), size(11, 48)),
      G2: code(size(15, 64), size(11, 48)),
      errors: bits(size(225, 16384)),
    }),
  ],
  ["cyclic", (size) => ({ generator: `1${bits(size(15, 63))}1`, message: bits(size(40, 12000)) })],
  ["cyclic", (size) => ({ preset: "CRC-32/ISO-HDLC", text: text(size(90, 1500)) })],
  ["cyclic", (size) => ({ generator: `1${bits(size(15, 19))}1`, n: size(150, 65535), p: 1e-5 })],
  ["cyclic", (size) => ({ received: bits(size(150, 255)) })],
  ["cyclic", (size) => ({ generator: CRC_32, received: bits(size(100, 2000) + random(50)) })],
  ["cyclic", (size) => ({ generator: `1${bits(15)}1`, n: size(150, 65535), message: "x^99+1", received: "x^140+x" })],
  [
    "polar",
    (size) => ({
      k: size(32, 512),
      erasure: (1 + random(98)) / 100,
      message: bits(size(32, 512)),
      llr: decimals(size(64, 1024)),
    }),
  ],
  ["convolutional", (size) => ({ generators: size(0, 1) ? "561 753" : "171 133", received: bits(size(120, 10000)) })],
  [
    "convolutional",
    (size) => ({
      generators: size(0, 1) ? "[1, 753/561]" : "[1, 133/171]",
      puncture: `${"11".repeat(size(1, 16))};${"10".repeat(size(1, 16))}`,
      terminated: "tailbiting",
      received: bits(size(120, 384)),
    }),
  ],
  ["ldpc", (size) => ({ H: sparse(size(60, 2048), size(30, 1024), 6), llr: decimals(size(60, 2048)) })],
  ["ldpc", (size) => ({ H: sparse(size(64, 2048), size(32, 2048), 16), received: bits(size(64, 2048)) })],
  ["pcm", (size) => ({ bits: size(8, 48), range: 2, samples: decimals(size(50, 4096)) })],
  ["capacity", (size) => ({ signal_power: 9, noises: many(size(30, 256), () => 1 + random(9)) })],
  ["modulation", (size) => ({ scheme: `${size(16, 1024)}-FSK`, bit_error: 1 / (50 + random(999)) })],
  ["budget", (size) => ({ scheme: `${size(16, 1024)}-FSK`, bit_rate: 1e6, bit_error: 1 / (50 + random(999)) })],
  ["multipath", (size) => ({ profile: many(size(40, 100), (at) => `${at}e-8 ${-random(20)}`, ";"), bandwidth: 2e7 })],
  [
    "turbo",
    (size) => ({
      feedback: size(7, 37),
      feedforward: size(5, 21),
      interleaver: many(size(64, 1024), (at) => (31 * at + 64 * at * at) % size(64, 1024)),
      llr: decimals(size(192, 3072)),
      iterations: size(8, 32),
    }),
  ],
  [
    "error-rates",
    (size) => ({ n: size(150, 1e5), k: size(110, 5e4), d_min: size(9, 9000) + random(9), p: 0.04, target: 1e-30 }),
  ],
  ["simulation", (size) => ({ G: code(size(15, 40), size(10, 20)), bits: 1 })],
  [
    "galois-field",
    (size) => ({
      m: size(7, 16),
      expression: many(size(15, 50), () => `a^${random(1e5)}*a^${random(1e5)}`, "+"),
      first: `a^${1 + random(99)}`,
      second: 1 + random(99),
    }),
  ],
  [
    "galois-field",
    (size) => ({
      polynomial: size(0, 1) ? "x^16+x^5+x^3+x+1" : "x^8+x^4+x^3+x+1",
      expression: many(size(15, 50), () => `a/${1 + random(size(255, 65535))}`, "+"),
    }),
  ],
  [
    "entropy",
    (size) => ({
      source: many(size(40, 4096), () => 1 + random(999)),
      other: many(size(40, 4096), () => 1 + random(999)),
    }),
  ],
  ["entropy", (size) => ({ joint: many(size(8, 64), () => many(size(8, 64), () => random(99)), ";") })],
  ["entropy", (size) => ({ inputs: text(size(160, 1e5)), outputs: text(size(160, 1e5)) })],
  [
    "markov",
    (size) => ({ transitions: stage(size(20, 64)), start: `1${" 0".repeat(size(19, 63))}`, steps: size(30, 1e6) }),
  ],
  ["markov", (size) => ({ text: `e${text(size(110, 99998))}e` })],
  ["channel", (size) => ({ channels: many(size(2, 16), () => stage(size(10, 32)), "*") })],
  [
    "source-code",
    (size) => ({
      code: many(size(40, 1024), () => bits(size(4, 10) + random(size(6, 55)))),
      encoded: bits(size(100, 1e4)),
    }),
  ],
  ["source-code", (size) => ({ method: "fano", source: many(size(50, 1024), () => 1 + random(999)) })],
  ["source-code", (size) => ({ method: "elias", source: many(size(50, 1024), () => 1 + random(999)) })],
  ["huffman", (size) => ({ source: many(size(50, 4096), () => 1 + random(999)) })],
  ["huffman", (size) => ({ text: text(size(110, 1e5)), extension: size(1, 3) })],
  ["arithmetic", (size) => ({ source: "0:0.123456789 1:?", message: bits(size(30, 1000)) })],
  [
    "arithmetic",
    (size) => ({
      source: many(size(30, 4096), () => 1 + random(999)),
      bits: bits(size(70, 65536)),
      length: size(40, 1000),
    }),
  ],
  ["lz77", (size) => ({ text: text(size(180, 1e5)) })],
  ["lz77", (size) => ({ text: bits(size(180, 1e5)), window: size(70, 30000), longest: 3 })],
  ["lz77", (size) => ({ text: "a".repeat(size(180, 1e5) - random(50)) })],
  ["lz78", (size) => ({ text: text(size(170, 1e5)) })],
  ["lzw", (size) => ({ text: text(size(150, 1e5)) })],
  ["lzw", (size) => ({ codes: many(size(70, 1e5), () => random(2)), alphabet: "ab" })],
  [
    "bch",
    (size) => ({
      n: size(127, 1023),
      t: size(10, 32),
      message: bits(size(64, 708)),
      received: many(size(10, 32), (at) => `x^${at * size(12, 31) + random(12)}`, "+"),
    }),
  ],
  [
    "reed-solomon",
    (size) => ({
      n: size(70, 1023),
      t: size(10, 32),
      message: many(size(50, 959), () => `a^${random(127)}`),
      received: many(size(70, 1023), (at) => (at % size(7, 32) === 0 ? 1 + random(127) : 0)),
      algorithm: "peterson",
    }),
  ],
];

test("the longest task of an edit", async ({ page }) => {
  test.setTimeout(0);
  for (const [topic, draw] of PROBLEMS) {
    await open(page, topic);
    const results = [];
    for (const size of [Math.min, Math.max]) {
      const times = [];
      for (let round = 0; round < 3; round++) {
        const query = Object.entries(draw(size)).map(([name, value]) => `${name}=${encodeURIComponent(`${value}`)}`);
        const longest = await page.evaluate(
          async (hash) => {
            // A ticking channel sees every gap, which includes what is drawn once edits pause.
            const { port1, port2 } = new MessageChannel();
            let [last, gap] = [performance.now(), 0];
            port1.onmessage = () => {
              [gap, last] = [Math.max(gap, performance.now() - last), performance.now()];
              port2.postMessage(0);
            };
            port2.postMessage(0);
            location.hash = hash;
            for (let wait = 0; wait < 4; wait++) await new Promise((later) => setTimeout(later, 110));
            port1.close();
            return gap;
          },
          `#/${topic}?${query.join("&")}`,
        );
        times.push(longest);
      }
      results.push(
        `${times.sort((a, b) => a - b)[1].toFixed(0)} ms (${await page.locator("main").getAttribute("data-state")})`,
      );
    }
    const memory = await page.evaluate("wasm_bindgen().then(({ memory }) => memory.buffer.byteLength / 1e6)");
    console.log(`${topic}: ${results.join(", ")}; memory so far ${Number(memory).toFixed(0)} MB`);
  }
});
