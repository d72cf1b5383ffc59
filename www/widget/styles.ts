import { unsafeCSS } from "lit";

const sheets = import.meta.glob<string>(["../views/**/*.css", "./*.css"], {
  eager: true,
  query: "?inline",
  import: "default",
});

/** The widget's own styles, and those of every family's views. */
export const styles = Object.values(sheets).map((sheet) => unsafeCSS(sheet));
