import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

const LAYERS = ["engine", "views", "widget", "store", "lessons", "page"];

export default defineConfig(
  { ignores: ["pkg", "target", "test-results", "www/generated"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["www/**/*.ts"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  // A layer imports only from those before it. Lit's styleMap gives way to ours.
  ...LAYERS.map((layer, place) => ({
    files: [`www/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            ...LAYERS.slice(place + 1).map((name) => `**/${name}/**`),
            "lit/directives/repeat.js",
            "lit/directives/style-map.js",
          ],
        },
      ],
    },
  })),
);
