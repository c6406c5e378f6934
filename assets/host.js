// @ts-check
// Starts the program, speaks for it while it is not running, and does what it asks of the page around it.

/** @typedef {(text?: string) => void} Done */

// biome-ignore lint/correctness/noUnusedVariables: the page and the program call it.
var host = (() => {
  const BINDINGS = "eyeopener.js";
  /** No field takes as much as this, in any encoding. */
  const MAX_FILE_BYTES = 2_000_000;

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  function savedLanguage() {
    try {
      return localStorage.getItem("eyeopener.language");
    } catch {
      return null;
    }
  }

  /** A notice, in the language that src/app/language.rs chooses. @param {string} key */
  function say(key) {
    const tags = [location.hash.match(/[?&]lang=(\w+)/)?.[1], savedLanguage(), ...navigator.languages];
    const known = tags.map((tag) => release.notices[`${tag}`.split(/[-_]/)[0].toLowerCase()]).find(Boolean);
    return (known ?? release.notices.en)[key];
  }

  /** Shows a notice, with a button for each of `actions`. @param {string} key @param {Record<string, () => void>} actions */
  function notify(key, actions = {}) {
    const buttons = Object.entries(actions).map(([label, onclick]) =>
      Object.assign(document.createElement("button"), { type: "button", textContent: say(label), onclick }),
    );
    element("notice").replaceChildren(say(key), ...buttons);
    element("notice").hidden = false;
    element("progress")?.remove();
  }

  const reload = () => location.reload();
  const dismiss = () => Object.assign(element("notice"), { hidden: true });

  /** A canvas does not wait for a font, and WebKit never says when one has come, so these are asked for by name. */
  const fonts = () =>
    ["Text", "Digits"].flatMap((face) =>
      [400, 600].map((weight) => document.fonts.load(`${weight} 1em "Eyeopener ${face}"`).catch(() => {})),
    );

  /** @type {string} */
  let bindings;
  let arrived = 0;

  async function run() {
    element("progress")?.setAttribute("aria-label", say("loading"));
    const program = release.program((share) => {
      arrived = share;
      element("progress")?.setAttribute("value", `${share}`);
    });
    const [script, response] = await Promise.all([release.text(BINDINGS), program]);
    bindings = URL.createObjectURL(
      // A worker runs this same script and is handed the compiled module, so it always matches the page.
      new Blob([script, ";if (!self.document) onmessage = ({ data }) => wasm_bindgen.initSync({ module: data });"], {
        type: "text/javascript",
      }),
    );
    document.head.append(Object.assign(document.createElement("script"), { text: script }));
    fonts();
    await wasm_bindgen({ module_or_path: response });
  }

  async function start() {
    release.restoreAddress();
    const isSupported = window.WebAssembly && window.MathMLElement && CSS.supports("color", "light-dark(red, red)");
    if (!isSupported) notify("unsupported");
    try {
      await run();
      element("loading").remove();
      release.watch((take) => notify("new-release", { reload: take, later: dismiss }));
    } catch (fault) {
      console.error(fault);
      if (!element("notice").hidden) return;
      // A deploy removes the files that a cached page names.
      const newer = await release.newer();
      if (newer) release.open(newer);
      else if (arrived === 1) notify("unsupported");
      else notify("failed", { retry: reload });
    }
  }

  /** @param {Promise<string>} text @param {Done} done */
  const deliver = (text, done) => void text.then(done, () => done());

  /** The text of a file in UTF-8, UTF-16 or Windows-1252, with plain line endings. @param {File} file */
  async function decode(file) {
    if (file.size > MAX_FILE_BYTES) throw new Error("too large");
    const bytes = new Uint8Array(await file.arrayBuffer());
    // With no byte-order mark, UTF-16 shows in the zero half of its first character.
    const mark = `${bytes.subarray(0, 2)}`;
    const wide =
      mark === "255,254" || bytes[1] === 0 ? "utf-16le" : mark === "254,255" || bytes[0] === 0 ? "utf-16be" : "";
    let text;
    try {
      text = new TextDecoder(wide || "utf-8", { fatal: true }).decode(bytes);
    } catch {
      text = new TextDecoder("windows-1252").decode(bytes);
    }
    if ([...text].some((sign) => sign < "\t")) throw new Error("no text");
    return text.replace(/\r\n?/g, "\n");
  }

  /** @param {string} name @param {Blob} blob */
  function download(name, blob) {
    const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  /** @type {AudioContext | undefined} */
  let audio;
  /** @type {AudioBufferSourceNode | undefined} */
  let playing;

  /** @param {Float32Array} samples @param {number} sampleRate */
  function play(samples, sampleRate) {
    if (!window.AudioContext) return;
    // A browser lets a context start only on a click.
    audio ??= new AudioContext({ sampleRate });
    audio.resume().catch(() => {});
    const buffer = new AudioBuffer({ length: samples.length, sampleRate });
    buffer.getChannelData(0).set(samples);
    playing?.stop();
    playing = new AudioBufferSourceNode(audio, { buffer });
    playing.connect(audio.destination);
    playing.start();
  }

  return {
    start,
    play,
    /** @param {string} fault @param {string} link */
    crashed(fault, link) {
      console.error(fault);
      if (link) history.replaceState(null, "", link);
      notify("crashed", { reload });
    },
    /** @param {() => void} redraw */
    onFont(redraw) {
      for (const font of fonts()) font.then(() => redraw());
    },
    /** @param {string} text */
    insert: (text) => document.execCommand("insertText", false, text),
    /** @param {DragEvent} event @param {Done} done */
    readDropped(event, done) {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      deliver(decode(file), done);
    },
    workerScript: () => bindings,
    /** @param {string} tag @param {Done} done */
    messages: (tag, done) => deliver(release.text(`messages-${tag}.txt`), done),
    /** @param {string} name @param {string} text */
    save: (name, text) => download(name, new Blob([text])),
    /** @param {string} name @param {HTMLCanvasElement} canvas */
    savePicture: (name, canvas) => canvas.toBlob((blob) => blob && download(name, blob)),
    /** Where the clipboard is denied, the text is left selected. @param {HTMLInputElement} control @param {Done} done */
    async copy(control, done) {
      try {
        await navigator.clipboard.writeText(control.value);
        done(control.value);
      } catch {
        control.focus();
        control.select();
        done();
      }
    },
  };
})();
