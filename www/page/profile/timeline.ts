// The timeline of a run: a band for each member of the race, and under them its figures over time.

import { max, ticks } from "d3-array";
import { pointer, select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Progress, RunPhase } from "../../engine/types.js";
import type { RunProfile, TimeRange } from "../../store/profile.js";
import { define, ownTurn } from "../../views/light-element.js";
import { SizedElement } from "../../views/sized.js";
import { isZoomGesture, renderZoomButtons } from "../../views/stage.js";
import { memberName } from "../../views/tuned/race.js";
import type { Plot } from "../../views/view.js";
import { numberFormat } from "../../views/words.js";
import { valueOf } from "../settings.js";
import {
  type Band,
  bandsOf,
  type Columns,
  counterTracks,
  type Track,
  tracksOf,
} from "./columns.js";
import { PHASES } from "./phases.js";

const COLUMN_PIXELS = 2;
/** The steps of a row's height. Whole numbers are quick to write and to read. */
const LEVELS = 200;
/** The shortest stretch that can fill the timeline, in seconds. */
const SHORTEST = 0.01;
/** Heights, in ems. */
const [AXIS, BAND, TRACK, GAP] = [1.7, 2.1, 2.5, 0.35];

const compact = numberFormat({ notation: "compact", maximumSignificantDigits: 3 });
const exact = numberFormat({ maximumSignificantDigits: 5 });

export interface TimelineData {
  profile: RunProfile;
  /** The algorithm's name, for a run that is no race. */
  name: string;
  plots: Plot[];
  progress: Progress[];
}

/** A stepped outline from `lows` up to `highs`, which go from 0 to 1, in columns of one unit. */
function area(lows: ArrayLike<number>, highs: ArrayLike<number>): string {
  let [path, back] = ["", ""];
  for (let column = 0; column <= highs.length; column++) {
    const low = Math.round(LEVELS * (lows[column] ?? 0));
    const high = Math.round(LEVELS * (highs[column] ?? 0));
    if (high > low) {
      path += `${back ? "" : `M${column},0`}V${high}h1`;
      back = `V${low}h-1${back}`;
    } else if (back) [path, back] = [`${path}${back}Z`, ""];
  }
  return path;
}

function phaseAt({ shares }: Band, column: number): { phase: RunPhase; share: number } | undefined {
  let longest;
  for (const [phase, row] of shares) {
    const share = row[column] ?? 0;
    if (share > (longest?.share ?? 0)) longest = { phase, share };
  }
  return longest;
}

/** The stretches that one phase has mostly to itself, in columns. */
function stretchesOf(band: Band, count: number) {
  const stretches: { phase: RunPhase; from: number; to: number }[] = [];
  for (let column = 0; column < count; column++) {
    const [found, last] = [phaseAt(band, column), stretches.at(-1)];
    if (!found || found.share < 0.7) continue;
    if (last?.phase === found.phase && last.to === column) last.to++;
    else stretches.push({ phase: found.phase, from: column, to: column + 1 });
  }
  return stretches;
}

/** Fires `range` with the stretch of time that the user has zoomed to, or with none for the whole. */
class Timeline extends SizedElement {
  static override properties = {
    ...Object.fromEntries(["data", "range"].map((name) => [name, { attribute: false }])),
    ...Object.fromEntries(["lane", "column"].map((name) => [name, { state: true }])),
  };

  declare data: TimelineData;
  declare range: TimeRange | undefined;
  /** The worker whose figures are drawn. */
  declare private lane: number | undefined;
  /** Under the pointer. */
  declare private column: number | undefined;

  #drawn: { key: unknown[]; bands: Band[]; tracks: Track[]; shapes: TemplateResult[] } | undefined;

  readonly #zoom = zoom<SVGRectElement, unknown>()
    .filter((event: MouseEvent | TouchEvent) => isZoomGesture(event, !!this.range))
    .on("zoom", ({ transform }: D3ZoomEvent<SVGRectElement, unknown>) => {
      const { left, width } = this.#plot;
      const time = (x: number) =>
        ((transform.invertX(x) - left) / width) * this.data.profile.seconds;
      this.#setRange(transform.k > 1 ? [Math.max(time(left), 0), time(left + width)] : undefined);
    });

  get #plot() {
    const { width, em } = this.room;
    const left = Math.min(11.5 * em, 0.38 * width);
    return { left, width: width - left };
  }

  get #columns(): Columns {
    const count = Math.max(Math.floor(this.#plot.width / COLUMN_PIXELS), 1);
    return { range: this.range ?? [0, this.data.profile.seconds], count };
  }

  get #surface() {
    return select<Element, unknown>(this).select<SVGRectElement>(".surface");
  }

  #setRange(range: TimeRange | undefined): void {
    this.dispatchEvent(new CustomEvent("range", { detail: range }));
  }

  protected override async scheduleUpdate(): Promise<void> {
    await ownTurn();
    await super.scheduleUpdate();
  }

  protected override firstUpdated(): void {
    this.#surface.call(this.#zoom);
  }

  protected override updated(): void {
    const [{ left, width }, { seconds }, [from, to]] = [
      this.#plot,
      this.data.profile,
      this.#columns.range,
    ];
    const box: [[number, number], [number, number]] = [
      [left, 0],
      [left + width, 1],
    ];
    this.#zoom
      .extent(box)
      .translateExtent(box)
      .scaleExtent([1, Math.max(seconds / SHORTEST, 1)]);
    const k = seconds / (to - from) || 1;
    // A gesture has to start from what is on screen, and d3-zoom keeps that in this property.
    const shown = zoomIdentity
      .translate(left - k * (left + (width * from) / (seconds || 1)), 0)
      .scale(k);
    this.#surface.property("__zoom", shown);
  }

  #onKey(event: KeyboardEvent): void {
    const shift = { ArrowLeft: 80, ArrowRight: -80 }[event.key];
    const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
    if ((!shift && !factor) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [from, to] = this.#columns.range;
    if (shift)
      this.#zoom.translateBy(this.#surface, (shift * (to - from)) / this.data.profile.seconds, 0);
    else this.#zoom.scaleBy(this.#surface, factor ?? 1);
  }

  /** Places shapes that are drawn in columns, from 0 at the bottom to `LEVELS` at the top. */
  #row(top: number, height: number, shapes: unknown): TemplateResult {
    const [{ left, width }, { em }] = [this.#plot, this.room];
    const transform = `translate(${left} ${(top + height - GAP) * em}) scale(${width / this.#columns.count} ${((GAP - height) * em) / LEVELS})`;
    return svg`<g transform=${transform}><rect class="ground" width=${this.#columns.count} height=${LEVELS} />${shapes}</g>`;
  }

  #renderBand(band: Band, top: number): TemplateResult {
    const [{ left, width }, { em }, { count }] = [this.#plot, this.room, this.#columns];
    let lows = new Float32Array(count);
    const shapes = Object.entries(PHASES).flatMap(([phase, [, kind]]) => {
      const row = band.shares.get(phase as RunPhase);
      if (!row) return [];
      const highs = lows.map((low, column) => Math.min(low + (row[column] ?? 0), 1));
      const path = area(lows, highs);
      lows = highs;
      return svg`<path class="phase-${kind}" d=${path} />`;
    });
    const names = stretchesOf(band, count).flatMap(({ phase, from, to }) => {
      const [name] = PHASES[phase];
      if (((to - from) * width) / count < (0.43 * name.length + 0.6) * em) return [];
      const x = left + (((from + to) / 2) * width) / count;
      return svg`<text class="stretch" x=${x} y=${(top + (BAND - GAP) / 2 + 0.1) * em}>${name}</text>`;
    });
    return svg`${this.#row(top, BAND, shapes)}${names}`;
  }

  #renderTrack({ values }: Track, top: number): TemplateResult {
    const most = max(values) ?? 0;
    const path = area(
      [],
      values.map((value) => (value > 0 ? Math.max(value / most, 0.02) : 0)),
    );
    return this.#row(top, TRACK, svg`<path class="figure" d=${path} />`);
  }

  /** Pointing at the timeline, and each tick of the run's counters, leave all this as it is. */
  #draw(lane: number) {
    const [{ profile, plots, progress }, columns] = [this.data, this.#columns];
    const key = [profile, profile.revision, lane, ...columns.range, this.room];
    if (this.#drawn?.key.every((part, place) => part === key[place])) return this.#drawn;
    const [bands, own] = [bandsOf(profile.lanes, columns), profile.lanes[lane]];
    const tracks = [
      ...(own ? tracksOf(own, columns) : []),
      ...(lane === 0 ? counterTracks(plots, progress, columns) : []),
    ];
    const shapes = [
      ...bands.map((band, place) => this.#renderBand(band, AXIS + place * BAND)),
      ...tracks.map((track, place) =>
        this.#renderTrack(track, AXIS + bands.length * BAND + GAP + place * TRACK),
      ),
    ];
    return (this.#drawn = { key, bands, tracks, shapes });
  }

  #renderLabels(bands: Band[], tracks: Track[]): TemplateResult[] {
    const [{ em }, { column, data }] = [this.room, this];
    const label = (title: string, detail: string, top: number) =>
      svg`<text class="name" y=${(top + 0.45) * em}>${title}</text><text y=${(top + 1.35) * em}>${detail}</text>`;
    const bandLabel = (band: Band, place: number) => {
      const found = column === undefined ? undefined : phaseAt(band, column);
      const worker = data.profile.lanes.length > 1 ? `worker ${band.lane + 1}` : "";
      const name = band.member ? memberName(band.member) : data.name;
      return label(name, found ? PHASES[found.phase][0] : worker, AXIS + place * BAND);
    };
    const trackLabel = ({ title, values }: Track, place: number) => {
      const value = column === undefined ? max(values) : values[column];
      const text = value === undefined || Number.isNaN(value) ? "none" : compact.format(value);
      const top = AXIS + bands.length * BAND + GAP + place * TRACK + 0.2;
      return label(title, column === undefined && text !== "none" ? `up to ${text}` : text, top);
    };
    return [...bands.map(bandLabel), ...tracks.map(trackLabel)];
  }

  #renderAxis(height: number): TemplateResult {
    const [
      { left, width },
      { em },
      {
        range: [from, to],
        count,
      },
    ] = [this.#plot, this.room, this.#columns];
    const tick = (time: number) => {
      const x = left + ((time - from) / (to - from)) * width;
      const text = x < left + width - 2.6 * em ? `${exact.format(time)} s` : "";
      return svg`<path class="grid" d="M${x},${0.3 * em}V${height}" /><text x=${x + 0.25 * em} y=${0.75 * em}>${text}</text>`;
    };
    const middle = this.column === undefined ? undefined : (this.column + 0.5) / count;
    return svg`${ticks(from, to, width / (6 * em)).map(tick)}${
      middle === undefined
        ? nothing
        : svg`<path class="cursor" d="M${left + middle * width},${AXIS * em}V${height}" />
          <text class="name" y=${0.75 * em}>at ${(from + middle * (to - from)).toPrecision(3)} s</text>`
    }`;
  }

  #renderTools(lane: number): TemplateResult {
    const { lanes } = this.data.profile;
    const option = (_: unknown, place: number) =>
      html`<option value=${place} .selected=${place === lane}>
        Figures of worker ${place + 1}
      </option>`;
    return html`<div class="tools">
      <span class="hint"
        >${this.range ? "Drag to pan. The map's effort is of this stretch." : "Double-click, or hold Ctrl and scroll, to zoom."}</span
      >
      ${
        lanes.length > 1
          ? html`<select
              aria-label="Whose figures"
              @change=${(event: Event) => (this.lane = Number(valueOf(event)))}
            >
              ${lanes.map(option)}
            </select>`
          : nothing
      }
      ${renderZoomButtons(
        true,
        false,
        (factor) => this.#zoom.scaleBy(this.#surface, factor ** 3),
        () => this.#setRange(undefined),
      )}
    </div>`;
  }

  protected override render(): TemplateResult {
    const [{ width, em }, plot, { count }] = [this.room, this.#plot, this.#columns];
    const lane = Math.min(this.lane ?? 0, this.data.profile.lanes.length - 1);
    const { bands, tracks, shapes } = this.#draw(lane);
    const height = (AXIS + bands.length * BAND + GAP + tracks.length * TRACK) * em;
    const point = (event: PointerEvent) =>
      (this.column = Math.min(
        Math.floor(((pointer(event)[0] - plot.left) / plot.width) * count),
        count - 1,
      ));
    return html`
      ${this.#renderTools(lane)}
      <svg
        width=${width}
        height=${height}
        role="img"
        tabindex="0"
        aria-label="Timeline of the phases and of ${tracks.map(({ title }) => title).join(", ")}. The table of phases has its totals."
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      >
        ${width > 0 ? [shapes, this.#renderAxis(height)] : nothing}
        <svg width=${Math.max(plot.left - 0.3 * em, 0)}>${this.#renderLabels(bands, tracks)}</svg>
        <rect
          class="surface"
          x=${plot.left}
          width=${plot.width}
          height=${height}
          @pointermove=${point}
          @pointerleave=${() => (this.column = undefined)}
        />
      </svg>
    `;
  }
}

define("satscope-timeline", Timeline);
