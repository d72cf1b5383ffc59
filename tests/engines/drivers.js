// Firefox and WebKit as the system has them, since Playwright drives only its own builds of these.
// Each driver has `open(address)`, `run(function, ...args)` and `close()`.

import { expect } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import puppeteer from "puppeteer-core";
import { Builder } from "selenium-webdriver";
import { findFirefox, findWebKit } from "../../scripts/browsers.js";

async function firefox(executablePath) {
  const defaultViewport = { width: 1280, height: 720 };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport });
  const page = await browser.newPage();
  return {
    open: (address) => page.goto(address),
    run: (work, ...args) => page.evaluate(work, ...args),
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function webkit(binary) {
  const port = await freePort();
  // In a process group of its own, so that the display and the browser end with it.
  const server = spawn("xvfb-run", ["--auto-servernum", "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
  });
  const end = () => process.kill(-server.pid);
  process.once("exit", end);
  const address = `http://127.0.0.1:${port}`;
  await expect(() => fetch(`${address}/status`)).toPass();
  const driver = await new Builder()
    .usingServer(address)
    .withCapabilities({
      browserName: "MiniBrowser",
      "webkitgtk:browserOptions": { binary, args: ["--automation", "--geometry=1280x800"] },
    })
    .build();
  return {
    open: (address) => driver.get(address),
    run: (work, ...args) => driver.executeScript(work, ...args),
    async close() {
      await driver.quit();
      process.off("exit", end);
      end();
    },
  };
}

export const ENGINES = {
  Firefox: { path: findFirefox(), start: firefox },
  WebKit: { path: findWebKit(), start: webkit },
};
