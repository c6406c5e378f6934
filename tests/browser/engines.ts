// Drives the system's own Firefox and WebKit. Playwright can drive only the patched builds that it downloads.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { delimiter, join } from "node:path";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";

export type Tab = {
  open(url: string): Promise<unknown>;
  /** The value of an expression in the page. */
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<unknown>;
};

export type Engine = { program?: string; start(program: string, home: string): Promise<Tab> };

function onPath(...names: string[]): string | undefined {
  const folders = `${process.env.PATH}`.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** An environment in which the browser keeps its files in `home`. */
function environment(home: string): NodeJS.ProcessEnv {
  mkdirSync(home, { recursive: true });
  return { ...process.env, HOME: home, XDG_RUNTIME_DIR: home, NO_AT_BRIDGE: "1", MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" };
}

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

export const firefox: Engine = {
  program: onPath("firefox", "firefox-esr"),
  async start(executablePath, home) {
    // Firefox calls home as it starts. Only this machine's own addresses get past a proxy that is not there.
    const extraPrefsFirefox = {
      "network.proxy.type": 1,
      "network.proxy.socks": "127.0.0.1",
      "network.proxy.socks_port": await freePort(),
      "network.proxy.socks_remote_dns": true,
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
    };
    const env = environment(home);
    const browser = await puppeteer.launch({ browser: "firefox", executablePath, env, extraPrefsFirefox });
    const page = await browser.newPage();
    return { open: (url) => page.goto(url), evaluate: (code) => page.evaluate(code), close: () => browser.close() };
  },
};

export const webkit: Engine = {
  program: onPath("xvfb-run") && onPath("WebKitWebDriver"),
  async start(program, home) {
    const port = await freePort();
    const options = { detached: true, stdio: "ignore", env: environment(home) } as const;
    const driver = spawn("xvfb-run", ["--auto-servernum", program, `--port=${port}`], options);
    // The whole process group: the display, the driver and the browser.
    const close = async () => driver.pid && process.kill(-driver.pid);
    async function post(path: string, body: object) {
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method: "POST", body: JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(value.message);
      return value;
    }
    try {
      await expect(() => fetch(`http://127.0.0.1:${port}/status`)).toPass({ timeout: 30_000 });
      const session = `session/${(await post("session", { capabilities: {} })).sessionId}`;
      return {
        open: (url) => post(`${session}/url`, { url }),
        evaluate: (code) => post(`${session}/execute/sync`, { script: `return ${code}`, args: [] }),
        close,
      };
    } catch (fault) {
      await close();
      throw fault;
    }
  },
};
