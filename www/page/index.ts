import "@fontsource-variable/inter/wght.css";
import "../views/theme.css";
import "../views/common.css";
import "../views/map/map.css";
import "../views/tuned/race.css";
import "./page.css";
import "./solve/solve.css";
import "./share/dialogs.css";

import "../widget/index.js";
import "./app.js";

// So that the page opens in a hall with no network. It works without, where this is refused.
if ("serviceWorker" in navigator) {
  addEventListener(
    "load",
    () => void navigator.serviceWorker.register("./offline.js").catch(() => undefined),
  );
}
