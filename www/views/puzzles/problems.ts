import { encodingView } from "../nonboolean/encoding.js";
import { pigeonsView, queensView } from "./board.js";
import { colouringView } from "./colouring.js";
import { gridView } from "./grid.js";
import { scheduleView } from "./schedule.js";

export const problems = {
  colouring: [colouringView, encodingView],
  sudoku: [gridView, encodingView],
  latin: [gridView, encodingView],
  "round-robin": [scheduleView, encodingView],
  queens: [queensView, encodingView],
  pigeonhole: [pigeonsView, encodingView],
  "boolean-queens": [queensView],
  "boolean-pigeonhole": [pigeonsView],
};
