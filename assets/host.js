// @ts-check
// What the app asks of the page around it. The single file holds inline what the site fetches.

/** @typedef {(text?: string) => void} Done */

// biome-ignore lint/correctness/noUnusedVariables: the page and the program call it.
var host = (() => {
  /** @param {string} id @param {string} address */
  async function load(id, address) {
    const inline = document.getElementById(id)?.textContent;
    if (inline) return inline;
    const response = await fetch(address);
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    return response.text();
  }

  /** @param {Promise<string>} text @param {Done} done */
  const deliver = (text, done) => void text.then(done, () => done());

  /** @param {string} name @param {Blob} blob */
  function download(name, blob) {
    const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  const bindings = () => document.querySelector("script[src*=eyeopener-]")?.getAttribute("src") ?? "";

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  async function start() {
    if (!(window.MathMLElement && CSS.supports("color", "light-dark(red, red)"))) element("unsupported").hidden = false;
    const inline = document.getElementById("program")?.textContent;
    const packed = inline
      ? Uint8Array.from(atob(inline), (sign) => sign.charCodeAt(0))
      : new Uint8Array(await (await fetch(bindings().replace(/js$/, "lzma"))).arrayBuffer());
    await wasm_bindgen({ module_or_path: unpack(packed) });
    if (inline) return;
    // Under `scripts/serve`, which reloads the page through a socket, a cached release would only be in the way.
    if (![...document.body.querySelectorAll("script")].some((script) => script.text.includes("WebSocket")))
      navigator.serviceWorker?.register("offline.js").catch(() => {});
  }

  /** @type {string | undefined} */
  let workerAddress;

  // A worker is made from the text of the bindings and is handed the compiled module, so it always
  // matches the page, and needs no file of its own.
  async function workerScript() {
    const start = ";onmessage = (event) => wasm_bindgen.initSync({ module: event.data });";
    workerAddress ??= URL.createObjectURL(
      new Blob([await load("bindings", bindings()), start], { type: "text/javascript" }),
    );
    return workerAddress;
  }

  return {
    start: () =>
      void start().catch((fault) => {
        console.error(fault);
        element("unsupported").hidden = !element("crashed").hidden;
      }),
    /** @param {string} tag @param {string} crashed @param {string} reload */
    declare(tag, crashed, reload) {
      document.documentElement.lang = tag;
      const [sentence, button] = element("crashed").children;
      sentence.textContent = crashed;
      button.textContent = reload;
    },
    /** @param {string} fault @param {string} link */
    crashed(fault, link) {
      console.error(fault);
      if (link) history.replaceState(null, "", link);
      element("crashed").hidden = false;
      element("crashed").onclick = (event) => event.target instanceof HTMLButtonElement && location.reload();
    },
    /** @param {string} text */
    insert: (text) => document.execCommand("insertText", false, text),
    /** @param {Done} done */
    workerScript: (done) => deliver(workerScript(), done),
    /** @param {string} tag @param {Done} done */
    messages: (tag, done) =>
      deliver(load(`messages-${tag}`, bindings().replace(/[^/]*$/, `messages-${tag}.txt`)), done),
    /** @param {string} name @param {string} text */
    save: (name, text) => download(name, new Blob([text])),
    /** @param {string} name @param {HTMLCanvasElement} canvas */
    savePicture: (name, canvas) => canvas.toBlob((blob) => blob && download(name, blob)),
    /** @param {string} text @param {Done} done */
    copy: (text, done) =>
      deliver(
        (async () => navigator.clipboard.writeText(text))().then(() => text),
        done,
      ),
  };
})();
