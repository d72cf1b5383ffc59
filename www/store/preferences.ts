import { fieldsOf, SharedValue } from "./local.js";

/** What is not set follows the system and the size of the window. */
export interface Preferences {
  theme?: "light" | "dark";
  /** In pixels. */
  textSize?: number;
}

/** index.html reads the theme from this key too, before the first paint. */
export const preferences = new SharedValue("satscope.preferences.1", (stored): Preferences => {
  const { theme, textSize } = fieldsOf(stored);
  return {
    theme: theme === "light" || theme === "dark" ? theme : undefined,
    textSize:
      typeof textSize === "number" && textSize >= 8 && textSize <= 64 ? textSize : undefined,
  };
});
