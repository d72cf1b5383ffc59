// A live plot of one counter against time.

import type UPlot from "uplot";
import type { Progress } from "../../engine/types.js";
import { define, LightElement } from "../../views/light-element.js";
import type { Plot } from "../../views/view.js";
import { numberFormat } from "../../views/words.js";

const HEIGHT = 250;
const compact = numberFormat({
  notation: "compact",
  maximumSignificantDigits: 3,
});

function series({ stat, rate }: Plot, samples: Progress[]): UPlot.AlignedData {
  const values = samples.map(({ seconds, stats }, i) => {
    const value = stats[stat] ?? 0;
    const before = samples[i - 1];
    if (!rate) return value;
    return Math.max(value - (before?.stats[stat] ?? 0), 0) / (seconds - (before?.seconds ?? 0));
  });
  return [samples.map(({ seconds }) => seconds), values];
}

let library: typeof UPlot | undefined;

/** As it loads, uPlot throws on a language that is no locale, such as the "C" of a bare system. */
async function loadLibrary(): Promise<void> {
  try {
    Intl.getCanonicalLocales(navigator.language);
  } catch {
    Object.defineProperty(navigator, "language", { value: "en-US", configurable: true });
  }
  library ??= (await import("uplot")).default;
}

class LivePlot extends LightElement {
  static override properties = { plot: { attribute: false }, samples: { attribute: false } };
  declare plot: Plot;
  declare samples: Progress[];

  #chart: UPlot | undefined;
  readonly #resizes = new ResizeObserver(() =>
    this.#chart?.setSize({ width: this.clientWidth, height: HEIGHT }),
  );

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
    loadLibrary().then(
      () => this.requestUpdate(),
      () => (this.textContent = "The plot could not be loaded."),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#chart?.destroy();
    this.#chart = undefined;
  }

  protected override updated(): void {
    if (!this.isConnected || !library) return;
    this.#chart ??= this.#create(library);
    this.#chart.setData(series(this.plot, this.samples));
  }

  /** The colours are mid-tones that suit both themes, since a canvas cannot follow a change. */
  #create(Chart: typeof UPlot): UPlot {
    const axis = {
      stroke: "#7c8699",
      font: `12px ${getComputedStyle(this).fontFamily}`,
      ticks: { show: false },
      grid: { stroke: "#7c869933", width: 1 },
    };
    const options: UPlot.Options = {
      width: this.clientWidth,
      height: HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, __, max) => [0, max] },
        y: { range: (_, __, max) => [0, Math.max(max, 1) * 1.1] },
      },
      axes: [
        { ...axis, size: 28, space: 70, values: (_, ticks) => ticks.map((tick) => `${tick} s`) },
        { ...axis, values: (_, ticks) => ticks.map((tick) => compact.format(tick)) },
      ],
      series: [{}, { stroke: "#7c8699", fill: "#7c869922", width: 2, points: { show: false } }],
    };
    return new Chart(options, [[], []], this);
  }
}

define("satscope-plot", LivePlot);
