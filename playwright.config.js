import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/browsers.js";

// All projects test what `npm run build` wrote to pkg/.
export default defineConfig({
  // Solvers take further cores of their own.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: "list",
  projects: [
    { name: "node", testDir: "tests/api" },
    { name: "other engines", testDir: "tests/engines" },
    {
      name: "chromium",
      testDir: "tests/browser",
      use: {
        viewport: { width: 1280, height: 720 },
        // Both cost time in every test. The tests that are about them switch them on.
        reducedMotion: "reduce",
        serviceWorkers: "block",
        launchOptions: { executablePath: findChromium() },
      },
    },
  ],
});
