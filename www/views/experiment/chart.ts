// A chart whose marks are runs. The pointer or the arrow keys pick one.

import { least } from "d3-array";
import { html, nothing, svg, type TemplateResult } from "lit";
import { define } from "../light-element.js";
import { SizedElement } from "../sized.js";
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

  get #box() {
    const { width, height, em } = this.room;
    return { left: 3 * em, right: width - em, top: 2 * em, bottom: height - 2.8 * em };
  }

  #placer(): (x: number, y: number) => [number, number] {
    const [{ left, right, top, bottom }, { figure }] = [this.#box, this];
    return (x, y) => [
      left + figure.x.at(x) * (right - left),
      bottom - figure.y.at(y) * (bottom - top),
    ];
  }

  #tell(type: "point" | "open", detail: Dot | undefined): void {
    if (detail || type === "point") this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #under({ clientX, clientY }: MouseEvent): Dot | undefined {
    const [corner, place, { em }] = [this.getBoundingClientRect(), this.#placer(), this.room];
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

  #renderAxes(): TemplateResult {
    const [{ left, right, top, bottom }, { em }, { x, y }] = [this.#box, this.room, this.figure];
    const place = this.#placer();
    const xTicks = x.ticks((right - left) / (4.5 * em));
    // Names that would run into each other take two rows.
    const crowded = xTicks.some(
      ([, label]) => label.length * 0.45 * em > (right - left) / xTicks.length,
    );
    return svg`
      ${y.ticks((bottom - top) / (3 * em)).map(([value, label]) => {
        const [, height] = place(0, value);
        return svg`<path class="grid" d="M${left},${height}H${right}" />
          <text class="y" x=${left - 0.4 * em} y=${height}>${label}</text>`;
      })}
      ${xTicks.map(([value, label], index) => {
        const [along] = place(value, 0);
        const drop = crowded && index % 2 === 1 ? 1.6 : 0.85;
        return svg`<path class="grid" d="M${along},${top}V${bottom}" />
          <text x=${along} y=${bottom + drop * em}>${label}</text>`;
      })}
      <text class="title start" x="0" y=${0.7 * em}>${y.title}</text>
      <text class="title" x=${(left + right) / 2} y=${bottom + 2.3 * em}>${x.title}</text>
    `;
  }

  /** All marks of a kind are one path, so that thousands of runs stay quick. */
  #renderMarks(series: number, whole: boolean, dots: Dot[]): TemplateResult {
    const [place, { em }] = [this.#placer(), this.room];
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
    const [place, { top, bottom }, { em }] = [this.#placer(), this.#box, this.room];
    const points = (places: Curve["line"]) => places.map((at) => place(...at).join()).join(" ");
    const [ruled] = place(rule ?? 0, 0);
    return svg`<g class="series-${series}">
      ${doubt ? svg`<polygon class="doubt" points=${points(doubt)} />` : nothing}
      ${
        rule === undefined
          ? nothing
          : svg`<path class="rule" d="M${ruled},${top}V${bottom}" />
            <text class="found start" x=${ruled + 0.6 * em} y=${(top + bottom) / 2 - 0.3 * em}>${rule.toFixed(2)}</text>`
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
    const ring = picked && this.#placer()(picked.x, picked.y);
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
      ${this.#renderAxes()}
      ${curves.map(({ series }) => svg`<g class="series-${series}">${this.#renderMarks(series, false, dots)}</g>`)}
      ${curves.map((curve) => this.#renderCurve(curve, dots))}
      ${ring ? svg`<circle class="ring" cx=${ring[0]} cy=${ring[1]} r=${0.55 * em} />` : nothing}
    </svg>`;
  }
}

define("satscope-lab-chart", LabChart);
