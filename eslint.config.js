import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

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
  // Imports point one way: engine <- views <- widget <- page. Lit's styleMap gives way to ours.
  ...Object.entries({
    engine: ["views", "widget", "page"],
    views: ["widget", "page"],
    widget: ["page"],
    page: [],
  }).map(([layer, above]) => ({
    files: [`www/${layer}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [...above.map((name) => `**/${name}/**`), "lit/directives/style-map.js"] },
      ],
    },
  })),
);
