// The order of the variables, which the user can drag, or move by arrow keys, into one of their own.

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { live } from "lit/directives/live.js";
import { repeat } from "../repeat.js";
import type { OrderPicture } from "../../engine/types.js";
import { define, LightElement } from "../light-element.js";
import { placeholder } from "../stage.js";
import { changeOptions, type View } from "../view.js";
import { count, plural } from "../words.js";
import { RULES } from "./captions.js";
import type { SymbolicData, SymbolicSnapshot } from "./types.js";

const KEY_MOVES: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
};

/** A new order makes a new run and a new list, which takes over the focus: by root and run. */
const handovers = new WeakMap<Node, { run: string; selector: string }>();

function moved(variables: number[], variable: number, place: number): number[] {
  const others = variables.filter((other) => other !== variable);
  others.splice(Math.max(0, Math.min(place, others.length)), 0, variable);
  return others;
}

class OrderList extends LightElement {
  static override properties = {
    data: { attribute: false },
    order: { attribute: false },
    draft: { state: true },
    held: { state: true },
  };

  declare data: SymbolicData;
  declare order: OrderPicture;
  /** The order as the user has it, until a run takes it up. */
  declare private draft: number[] | undefined;
  declare private held: number | undefined;

  get #variables(): number[] {
    return this.draft ?? this.order.variables;
  }

  /** Two runs that are compared differ in their pictures. */
  get #run(): string {
    return this.data.presentation.pictures.map(({ title }) => title).join();
  }

  protected override firstUpdated(): void {
    const handover = handovers.get(this.getRootNode());
    if (handover?.run !== this.#run) return;
    handovers.delete(this.getRootNode());
    this.querySelector<HTMLElement>(handover.selector)?.focus();
  }

  protected override updated(changed: PropertyValues): void {
    // Moving an element takes the focus from it.
    const selector = handovers.get(this.getRootNode())?.selector;
    if (changed.has("draft") && selector) this.querySelector<HTMLElement>(selector)?.focus();
  }

  #choose(order: string, selector: string): void {
    handovers.set(this.getRootNode(), { run: this.#run, selector });
    changeOptions(this, { order });
  }

  #commit(variable: number): void {
    const order = this.#variables.join();
    if (order !== this.order.variables.join() || handovers.has(this.getRootNode()))
      this.#choose(order, `button[data-var="${variable}"]`);
  }

  #key(event: KeyboardEvent, variable: number): void {
    const move = KEY_MOVES[event.key];
    if (move === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.draft = moved(this.#variables, variable, this.#variables.indexOf(variable) + move);
    this.#commit(variable);
  }

  #grab(event: PointerEvent, variable: number): void {
    if (event.button !== 0) return;
    this.querySelector("ol")?.setPointerCapture(event.pointerId);
    this.held = variable;
  }

  #drag({ clientX: x, clientY: y }: PointerEvent): void {
    if (this.held === undefined) return;
    const place = [...this.querySelectorAll("li")].findIndex((slot) => {
      const { left, right, top, bottom } = slot.getBoundingClientRect();
      return x >= left && x <= right && y >= top && y <= bottom;
    });
    if (place >= 0) this.draft = moved(this.#variables, this.held, place);
  }

  #release(drop: boolean): void {
    if (drop && this.held !== undefined) this.#commit(this.held);
    else this.draft = undefined;
    this.held = undefined;
  }

  protected override render(): TemplateResult {
    const { rule, width, total, variables } = this.order;
    const { words, options } = this.data;
    const whole = variables.length === total;
    const asked = String(options.order);
    const slot = (variable: number, index: number) => html`
      <li>
        <button
          class=${classMap({ held: variable === this.held })}
          data-var=${variable}
          ?disabled=${!whole}
          aria-label="${words.text(variable)}, rank ${index + 1}"
          @pointerdown=${(event: PointerEvent) => whole && this.#grab(event, variable)}
          @keydown=${(event: KeyboardEvent) => this.#key(event, variable)}
        >
          <small>${index + 1}</small>${words.label(variable)}
        </button>
      </li>
    `;
    const pick = (event: Event) =>
      this.#choose((event.target as HTMLSelectElement).value, "select");
    return html`
      <p class="dd-heading">
        <select aria-label="Rule of the order" @change=${pick}>
          ${Object.entries(RULES).map(([id, name]) =>
            id === "own" && rule !== id
              ? nothing
              : html`<option value=${id} .selected=${live(id === rule)}>${name}</option>`,
          )}
        </select>
        <b title="The most other variables that a bucket can hold">width ${count(width)}</b>
      </p>
      <ol
        aria-label="Variables, lowest rank first"
        @pointermove=${(event: PointerEvent) => this.#drag(event)}
        @pointerup=${() => this.#release(true)}
        @pointercancel=${() => this.#release(false)}
      >
        ${repeat(this.#variables, (variable) => variable, slot)}
      </ol>
      <p class="legend">
        ${rule === "mcs" && asked !== rule ? `${RULES[asked] ?? asked} ran out of its budget.` : ""}
        ${
          whole
            ? "Drag a variable to another rank, or move it with the arrow keys."
            : `${plural(total - variables.length, "higher rank")} left out.`
        }
      </p>
    `;
  }
}

define("satscope-order", OrderList);

export const orderView: View<SymbolicSnapshot> = {
  id: "order",
  title: "Order",
  place: "aside",
  render(data) {
    const { order } = data.snapshot.state;
    if (!order) return placeholder("The first step ranks the variables.");
    return html`<satscope-order class="scroll" .data=${data} .order=${order}></satscope-order>`;
  },
};
