// Finding and installing the browsers that the tests drive.

import { existsSync, readdirSync } from "node:fs";
import { canInstallSystemPackages, installSystemPackages } from "./setup.js";
import { runTool, which } from "./shell.js";

/** The browser that `CHROMIUM` names, or one on the PATH. Without one, Playwright uses its own. */
export function findChromium() {
  // The shell opens a page in a fraction of the time, since it has no window to build.
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM ?? names.map(which).find((path) => path !== undefined);
}

export function ensureChromium() {
  if (findChromium()) return;
  if (canInstallSystemPackages())
    installSystemPackages(["chromium-headless-shell", "fonts-dejavu-core"]);
  else runTool("playwright/cli.js", ["install", "chromium"]);
}

export function findFirefox() {
  return which("firefox-esr") ?? which("firefox");
}

/** WebKitGTK's own small browser, if its driver and a display for it are there too. */
export function findWebKit() {
  if (!which("WebKitWebDriver") || !which("xvfb-run")) return undefined;
  return readdirSync("/usr/lib")
    .flatMap((arch) =>
      ["4.1", "4.0"].map((api) => `/usr/lib/${arch}/webkit2gtk-${api}/MiniBrowser`),
    )
    .find(existsSync);
}

/** Without these, their tests say that they were skipped. */
export function ensureOtherBrowsers() {
  const missing = [
    ...(findFirefox() ? [] : ["firefox-esr"]),
    ...(findWebKit() ? [] : ["webkit2gtk-driver", "xvfb", "xauth"]),
  ];
  if (missing.length > 0) installSystemPackages(missing);
}
