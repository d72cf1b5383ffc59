import { unsafeCSS } from "lit";
import compare from "./compare.css?inline";
import controls from "./controls.css?inline";
import hand from "./hand.css?inline";
import media from "./media.css?inline";
import widget from "./widget.css?inline";

const views = import.meta.glob<string>("../views/**/*.css", {
  eager: true,
  query: "?inline",
  import: "default",
});

/** Those of every family's views, then the widget's own, with the overrides for small sizes last. */
export const styles = [...Object.values(views), widget, compare, controls, hand, media].map(
  (sheet) => unsafeCSS(sheet),
);
