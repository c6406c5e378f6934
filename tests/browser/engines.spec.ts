// A smoke test in the other two engines. Everything else runs in Chromium.
import { firefox, webkit } from "./engines";
import { expect, test } from "./support";

/** Runs in the page. */
function survey() {
  const figure = document.querySelector<HTMLCanvasElement>("main canvas");
  const pixels = figure?.getContext("2d")?.getImageData(0, 0, figure.width, figure.height).data ?? [];
  // On one line, the last part of a formula starts to the right of all the others.
  const isBroken = (formula: Element) => {
    const starts = [...formula.children].map((part) => part.getBoundingClientRect()).filter(({ width }) => width > 2);
    return starts.some(({ left }, index) => index > 0 && left < starts[index - 1].left - 2);
  };
  const answers = [...document.querySelectorAll<HTMLElement>("[data-answer]")];
  return {
    state: document.querySelector("main")?.dataset.state,
    answers: Object.fromEntries(answers.map(({ dataset }) => [dataset.answer, JSON.parse(`${dataset.value}`)])),
    isDrawn: [...pixels].some(Boolean),
    hasFonts: [...document.fonts].every(({ family, status }) => status === "loaded" || family.includes("Maths")),
    brokenFormulas: [...document.querySelectorAll("math")].filter(isBroken).map(({ textContent }) => textContent),
    hasNotice: !document.getElementById("notice")?.hidden,
  };
}

const PROBLEMS = {
  "convolutional?generators=171%20133": { d_free: 10 },
  "block?G=000111;110011;101010": { n: 6, k: 3 },
  "bounds?n=23&k=12": { hamming_t: 3 },
  // Uncoded 2-PAM at 0 dB errs with probability Q(√2).
  "simulation?ebn0=0&bits=1e6": { bit_error_rates: [expect.closeTo(0.0786, 2)] },
};

for (const [name, { program, start }] of Object.entries({ firefox, webkit })) {
  test(`${name} solves, draws, typesets and simulates`, async ({ baseURL }, { outputDir }) => {
    test.skip(!program, `${name} is not installed`);
    test.slow();
    const tab = await start(`${program}`, outputDir);
    try {
      for (const [link, answers] of Object.entries(PROBLEMS)) {
        await tab.open(`${baseURL}#/${link}`);
        const sound = { state: "solved", answers, isDrawn: true, hasFonts: true, brokenFormulas: [], hasNotice: false };
        await expect.poll(() => tab.evaluate(`(${survey})()`), { timeout: 30_000 }).toMatchObject(sound);
      }
    } finally {
      await tab.close();
    }
  });
}
