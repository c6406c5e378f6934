// @ts-check
// This release's files, and the way to a newer release. The single file holds inline what the site fetches.

// biome-ignore lint/correctness/noUnusedVariables: host.js calls it.
var release = (() => {
  const PROGRAM = "eyeopener_bg.wasm";
  const HOUR = 3_600_000;
  /** @type {Manifest} */
  const manifest = JSON.parse(`${document.getElementById("manifest")?.textContent}`);

  /** @param {string} address @param {RequestInit} [options] */
  async function fetchWhole(address, options) {
    const response = await fetch(address, options);
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    return response;
  }

  /** @param {string} file */
  const text = async (file) => manifest.inline?.[file] ?? (await fetchWhole(`${manifest.release}/${file}`)).text();

  /** @param {Response} response @param {(share: number) => void} progress */
  async function count(response, progress) {
    const reader = response.body?.getReader();
    for (let bytes = 0, part = await reader?.read(); part?.value; part = await reader?.read()) {
      bytes += part.value.length;
      progress(bytes / (manifest.size ?? bytes));
    }
  }

  /** The program, still arriving, so that the browser compiles it meanwhile. @param {(share: number) => void} progress */
  async function program(progress) {
    if (manifest.inline) {
      const packed = new Blob([Uint8Array.from(atob(manifest.inline[PROGRAM]), (sign) => sign.charCodeAt(0))]);
      const headers = { "content-type": "application/wasm" };
      return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")), { headers });
    }
    const response = await fetchWhole(`${manifest.release}/${PROGRAM}`);
    // A broken download also fails the compilation, which reports it.
    count(response.clone(), progress).catch(() => {});
    return response;
  }

  /** The name of the release on the host, if that is another one. */
  async function newer() {
    if (manifest.inline) return;
    const asked = fetchWhole(`release.txt?${Date.now()}`, { cache: "no-store" }).then((response) => response.text());
    const name = (await asked.catch(() => "")).trim();
    return /^release-\w+$/.test(name) && name !== manifest.release ? name : undefined;
  }

  /** Opens this link on the page of a release, which no cache can hold stale. @param {string} name */
  const open = (name) => location.replace(`${name}.html${location.search}${location.hash}`);

  /** A release's own page goes with the next deploy, so it must not stay in the address that people copy. */
  function restoreAddress() {
    const own = `${manifest.release}.html`;
    // A frame with no origin may not change its path.
    if (location.pathname.endsWith(own) && window.origin !== "null")
      history.replaceState(null, "", location.href.replace(own, ""));
  }

  /** Registers the service worker, where there can be one. */
  async function keepOffline() {
    // Under `scripts/serve`, which reloads the page through a socket, a cached release would only be in the way.
    if ([...document.body.querySelectorAll("script")].some((script) => script.text.includes("WebSocket"))) return;
    // In a sandboxed frame, even reading this property throws.
    return navigator.serviceWorker.register("offline.js");
  }

  /** Keeps this release for use offline, and tells when a newer one can be taken. @param {(take: () => void) => void} tell */
  async function watch(tell) {
    if (manifest.inline) return;
    const registration = await keepOffline().catch(() => {});
    if (registration) {
      navigator.serviceWorker.onmessage = ({ data }) => data !== manifest.release && tell(() => location.reload());
    }
    async function look() {
      if (document.hidden) return;
      if (registration) return void registration.update().catch(() => {});
      const name = await newer();
      if (name) tell(() => open(name));
    }
    document.addEventListener("visibilitychange", look);
    setInterval(look, HOUR);
  }

  return { notices: manifest.notices, text, program, newer, open, restoreAddress, watch };
})();
