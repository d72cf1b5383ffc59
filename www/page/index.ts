import "@fontsource-variable/inter/wght.css";
import "uplot/dist/uPlot.min.css";
import "../views/theme.css";
import "./page.css";
import "./solve.css";

import "../widget/index.js";
import "./app.js";
