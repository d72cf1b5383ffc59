// Retakes the README's pictures from the built site: `node scripts/screenshot.js`.

import { chromium } from "@playwright/test";
import { join } from "node:path";
import { preview } from "vite";
import { findChromium } from "./browsers.js";
import { root } from "./shell.js";

const server = await preview({
  root,
  configFile: false,
  build: { outDir: "pkg/site" },
  preview: { host: "127.0.0.1" },
});
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({
  viewport: { width: 1280, height: 720 },
  deviceScaleFactor: 1.5,
  reducedMotion: "reduce",
});
await page.goto(server.resolvedUrls?.local[0] ?? "");
await page.getByRole("slider").fill("13");
await page.getByText("first UIP", { exact: true }).waitFor();
await page.getByRole("slider").blur();
await page.screenshot({ path: join(root, "docs", "explore.png") });
await page.setViewportSize({ width: 1280, height: 900 });
await page.getByRole("link", { name: "Solve" }).click();
await page.getByRole("button", { name: /^Multiplier miter/ }).click();
await page.locator(".findings", { hasText: "Nine tenths" }).waitFor();
await page.getByRole("button", { name: "Communities", exact: true }).click();
await page.getByRole("button", { name: "Pause" }).click();
await page.mouse.move(0, 0);
await page.waitForTimeout(1500);
await page.screenshot({ path: join(root, "docs", "solve.png") });
await browser.close();
await server.close();
