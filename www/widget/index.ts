// Defines <sat-scope>.

import { define } from "../views/light-element.js";
import { SatScope } from "./element.js";

define("sat-scope", SatScope);

declare global {
  interface HTMLElementTagNameMap {
    "sat-scope": SatScope;
  }
}
