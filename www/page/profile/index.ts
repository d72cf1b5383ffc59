// Seeing inside a formula and its run: the map, what was found, the timeline and the phases.

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { RunProfile, TimeRange } from "../../store/profile.js";
import { Task } from "../../store/task.js";
import { redrawOnChange } from "../../store/updates.js";
import { icon } from "../../views/icons.js";
import { define, LightElement, ownTurn } from "../../views/light-element.js";
import "../../views/map/element.js";
import type { MapElement } from "../../views/map/element.js";
import type { FormulaMap } from "../../views/map/formula-map.js";
import type { MapSubject } from "../../views/map/shown-layer.js";
import { presentationFor } from "../../views/presentations.js";
import { download } from "../download.js";
import { formatSeconds } from "../solve/figures.js";
import type { Shown } from "../solve/shown.js";
import { answersOf } from "./answers.js";
import { findings } from "./findings.js";
import { phaseTotals, renderPhaseTable } from "./phases.js";
import "./profile.css";
import "./timeline.js";

/** While a run goes on, its sentences change no more often than this, so that they can be read. */
const FINDINGS_SECONDS = 2;
/** Its timeline grows this often, which spares the solver time. */
const TIMELINE_SECONDS = 1;
const MAX_GIF_FRAMES = 40;
/** A shorter run is a tick or two of the clock, which make no timeline. */
const LEAST_TIMED_SECONDS = 0.005;

function effortDuring(profile: RunProfile, range: TimeRange): MapSubject["effort"] {
  const effort = profile.during(range);
  const [from, to] = effort.range.map(formatSeconds);
  return { ...effort, note: `From ${from} s to ${to} s.` };
}

/** In a race, a short turn of local search would cover the conflicts of all the rest. */
function isLocalSearchMinor({ lanes }: RunProfile): boolean {
  const totals = phaseTotals(lanes);
  const timeOf = (work: string) =>
    totals.reduce((sum, { achieved, seconds }) => sum + (achieved[work] ? seconds : 0), 0);
  return timeOf("flips") < timeOf("conflicts") / 2;
}

class Inside extends LightElement {
  static override properties = {
    ...Object.fromEntries(["shown", "map", "name"].map((name) => [name, { attribute: false }])),
    ...Object.fromEntries(["range", "saving"].map((name) => [name, { state: true }])),
  };

  declare shown: Shown;
  /** Absent for a problem that is more than its clauses. */
  declare map: FormulaMap | undefined;
  /** The algorithm's. */
  declare name: string;
  declare private range: TimeRange | undefined;
  declare private saving: Task<void> | undefined;

  #profile: RunProfile | undefined;
  #found: { key: unknown[]; sentences: string[] } | undefined;

  constructor() {
    super();
    redrawOnChange(this);
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (this.shown.isSearching) await ownTurn();
    await super.scheduleUpdate();
  }

  protected override willUpdate(): void {
    if (this.shown.profile !== this.#profile)
      [this.#profile, this.range] = [this.shown.profile, undefined];
  }

  get #effort(): MapSubject["effort"] {
    const { profile, isSearching, solving } = this.shown;
    if (!profile) return undefined;
    if (this.range) return effortDuring(profile, this.range);
    if (!isSearching) return { ...profile.whole, note: "Over the whole run." };
    const isLive = solving?.phase === "running";
    return {
      ...profile.recent,
      isLive,
      note: isLive ? "Live, fading within a second or two." : "Just before the pause.",
    };
  }

  #save(
    suffix: string,
    make: (
      exports: typeof import("./map-export.js"),
      map: MapElement,
      signal: AbortSignal,
    ) => Promise<Blob>,
  ): void {
    const [map, { name }] = [this.querySelector("satscope-map"), this.shown.source];
    if (!map) return;
    this.saving = new Task(async ({ signal }) => {
      const file = await make(await import("./map-export.js"), map, signal);
      if (!signal.aborted) download(file, name, suffix);
    });
  }

  #saveAnimation(profile: RunProfile): void {
    const [from, to] = this.range ?? [0, Infinity];
    const all = profile.frameEnds.filter(
      (end, place, ends) => end > from && (ends[place - 1] ?? 0) < to,
    );
    const stride = Math.ceil(all.length / MAX_GIF_FRAMES);
    const ends = all.filter((_, place) => (all.length - 1 - place) % stride === 0);
    const frames = ends.map(
      (end, place) => () => effortDuring(profile, [ends[place - 1] ?? from, end]),
    );
    this.#save(".effort.gif", (exports, map, signal) => exports.mapAnimation(map, frames, signal));
  }

  #renderExports(map: FormulaMap): TemplateResult {
    const {
      saving,
      shown: { profile },
    } = this;
    const save = () => this.#save(".map.png", (exports, element) => exports.mapPicture(element));
    return html`<div class="actions">
      ${saving?.running ? html`<span class="hint" role="status">Drawing…</span><button class="quiet" @click=${() => saving.cancel()}>Cancel</button>` : nothing}
      <button
        class="quiet"
        ?disabled=${!map.picture}
        title="The map as it is on screen"
        @click=${save}
      >
        ${icon("download")}Picture
      </button>
      ${profile ? html`<button class="quiet" ?disabled=${!map.picture} title="The effort over the run, animated" @click=${() => this.#saveAnimation(profile)}>${icon("download")}GIF</button>` : nothing}
    </div>`;
  }

  #renderMap(map: FormulaMap): TemplateResult {
    const { source, profile, isSearching } = this.shown;
    const subject: MapSubject = {
      input: source.input,
      formula: source.info,
      effort: this.#effort,
      hidesLocalSearch: !!profile && isLocalSearchMinor(profile),
      answers: answersOf(this.shown),
      usualLayer: isSearching && profile ? "effort" : "communities",
    };
    const key = [
      map.facts,
      profile,
      isSearching && Math.floor((profile?.seconds ?? 0) / FINDINGS_SECONDS),
    ];
    if (!this.#found?.key.every((part, place) => part === key[place]))
      this.#found = { key, sentences: findings(map, profile) };
    const { sentences } = this.#found;
    return html`<section class="card map-card">
      <div class="head">
        <h2>Map of the formula</h2>
        ${this.#renderExports(map)}
      </div>
      ${this.saving?.error ? html`<p class="alert" role="alert">${this.saving.error}</p>` : nothing}
      <satscope-map .subject=${subject}></satscope-map>
      ${
        sentences.length > 0
          ? html`<ul class="findings" aria-label="Findings">
              ${sentences.map((sentence) => html`<li>${sentence}</li>`)}
            </ul>`
          : nothing
      }
    </section>`;
  }

  #renderRun(): TemplateResult | typeof nothing {
    const { profile, result, solving } = this.shown;
    const algorithm = result?.item.settings.algorithm ?? solving?.request.algorithm.id;
    if (!profile || !algorithm || profile.seconds < LEAST_TIMED_SECONDS) return nothing;
    const progress = result?.content.data.samples ?? solving?.samples ?? [];
    const data = { profile, name: this.name, plots: presentationFor(algorithm).plots, progress };
    // Zooming to a stretch asks where the effort went in it.
    const zoomed = ({ detail }: CustomEvent<TimeRange | null>) => {
      const map = this.querySelector("satscope-map");
      if (detail && !this.range && map) map.layer = "effort";
      this.range = detail ?? undefined;
    };
    return html`
      <section class="card timeline-card">
        <h2>Timeline</h2>
        <satscope-timeline .data=${data} .range=${this.range} @range=${zoomed}></satscope-timeline>
      </section>
      <section class="card">
        <h2>
          Where the time
          went${profile.lanes.length > 1 ? `, summed over ${profile.lanes.length} workers` : ""}
        </h2>
        ${renderPhaseTable(profile.lanes)}
      </section>
    `;
  }

  protected override render(): TemplateResult {
    const { profile, result, solving, isSearching } = this.shown;
    const isLive = isSearching && solving?.phase === "running";
    const seconds = profile?.seconds ?? 0;
    const tick = isLive && seconds > 1 ? Math.floor(seconds / TIMELINE_SECONDS) : seconds;
    const run = guard([profile, result?.content, this.range, tick], () => this.#renderRun());
    return html`${this.map ? this.#renderMap(this.map) : nothing}${run}`;
  }
}

define("satscope-inside", Inside);
