// A chart whose marks are runs. The pointer or the arrow keys pick one.

import { least } from "d3-array";
import { html, nothing, svg, type TemplateResult } from "lit";
import { define } from "../light-element.js";
import { SizedElement } from "../sized.js";
import { placer, plotBox, renderAxes } from "./axes.js";
import type { Curve, Dot, Figure } from "./figures.js";
import { shapeOf, triangle } from "./marks.js";

/** How near a mark the pointer has to be, in ems. */
const REACH = 1.5;
const ARROWS: Partial<Record<string, [right: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** Fires `point` with the `Dot` that is picked, if any, and `open` with one that is to be opened. */
class LabChart extends SizedElement {
  static override properties = { figure: { attribute: false }, trial: { attribute: false } };
  declare figure: Figure;
  /** The run that is picked, here or in another chart. */
  declare trial: number | undefined;

  #tell(type: "point" | "open", detail: Dot | undefined): void {
    if (detail || type === "point") this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #under({ clientX, clientY }: MouseEvent): Dot | undefined {
    const [corner, place, { em }] = [
      this.getBoundingClientRect(),
      placer(this.room, this.figure),
      this.room,
    ];
    const distance = (dot: Dot) => {
      const [x, y] = place(dot.x, dot.y);
      // A large mark wins over the small ones that it covers.
      const radius = dot.whole ? 0.35 * em : 0;
      return Math.hypot(corner.left + x - clientX, corner.top + y - clientY) - radius;
    };
    const nearest = least(this.figure.groups.flat(), distance);
    return nearest && distance(nearest) <= REACH * em ? nearest : undefined;
  }

  #onKey(event: KeyboardEvent): void {
    const { groups, across } = this.figure;
    const isPicked = (dot: Dot) => dot.run.trial === this.trial;
    const at = groups.findIndex((group) => group.some(isPicked));
    const group = groups[at] ?? [];
    if (event.key === "Enter") this.#tell("open", group.find(isPicked));
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    const [between, within] = across ? [arrow[1], arrow[0]] : arrow;
    const next =
      at < 0 || between !== 0
        ? groups[at < 0 ? 0 : at + between]?.find((dot) => dot.whole)
        : group[group.findIndex(isPicked) + within];
    if (next) this.#tell("point", next);
  }

  /** All marks of a kind are one path, so that thousands of runs stay quick. */
  #renderMarks(series: number, whole: boolean, dots: Dot[]): TemplateResult {
    const [place, { em }] = [placer(this.room, this.figure), this.room];
    const own = dots.filter((dot) => dot.point.series === series && dot.whole === whole);
    const path = (open: boolean, radius: number) => {
      const shape = open ? triangle : shapeOf(series);
      const kept = own.filter((dot) => dot.open === open);
      return kept
        .map(({ x, y }) => shape(...place(x, y), Math.round(radius * em * 4) / 4))
        .join("");
    };
    return svg`<path class=${whole ? "whole" : "run"} d=${path(false, whole ? 0.28 : 0.12)} />
      <path class="open" d=${path(true, whole ? 0.34 : 0.19)} />`;
  }

  #renderCurve({ series, line, doubt, rule }: Curve, dots: Dot[]): TemplateResult {
    const [place, { top, bottom }, { em }] = [
      placer(this.room, this.figure),
      plotBox(this.room),
      this.room,
    ];
    const points = (places: Curve["line"]) => places.map((at) => place(...at).join()).join(" ");
    const [ruled] = place(rule ?? 0, 0);
    return svg`<g class="series-${series}">
      ${doubt ? svg`<polygon class="doubt" points=${points(doubt)} />` : nothing}
      ${
        rule === undefined
          ? nothing
          : svg`<path class="rule" d="M${ruled},${top}V${bottom}" />
            <text class="found" x=${ruled + 0.6 * em} y=${(top + bottom) / 2 - 0.3 * em}>${rule.toFixed(2)}</text>`
      }
      <polyline class="line" points=${points(line)} />
      ${this.#renderMarks(series, true, dots)}
    </g>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    const [{ width, height, em }, { x, y, curves, groups }] = [this.room, this.figure];
    if (width === 0) return nothing;
    const dots = groups.flat();
    const picked = dots.find((dot) => dot.run.trial === this.trial);
    const ring = picked && placer(this.room, this.figure)(picked.x, picked.y);
    return html`<svg
      viewBox="0 0 ${width} ${height}"
      class=${picked ? "picking" : ""}
      tabindex="0"
      role="application"
      aria-label="Chart of ${y.title} against ${x.title}. Arrow keys pick a run, and Enter opens it."
      @pointermove=${(event: PointerEvent) => this.#tell("point", this.#under(event))}
      @pointerleave=${() => this.#tell("point", undefined)}
      @click=${(event: MouseEvent) => this.#tell("open", this.#under(event))}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
    >
      ${renderAxes(this.room, this.figure)}
      ${curves.map(({ series }) => svg`<g class="series-${series}">${this.#renderMarks(series, false, dots)}</g>`)}
      ${curves.map((curve) => this.#renderCurve(curve, dots))}
      ${ring ? svg`<circle class="ring" cx=${ring[0]} cy=${ring[1]} r=${0.55 * em} />` : nothing}
    </svg>`;
  }
}

define("satscope-lab-chart", LabChart);
