// What can be said of a formula without solving it.

import { html, nothing, type TemplateResult } from "lit";
import type { Facts } from "../../engine/types.js";
import { styleMap } from "../../views/style-map.js";
import { count, type Words } from "../../views/words.js";
import { percent } from "../solve/figures.js";

/** The least length of each bar of the histogram. */
const BARS = [0, 1, 2, 3, 4, 5, 6, 10, 100];

function renderLengths({ lengths, clauses }: Facts): TemplateResult {
  const bars = BARS.flatMap((least, place) => {
    const own = lengths.filter(
      ([length]) => length >= least && length < (BARS[place + 1] ?? Infinity),
    );
    const [from, to] = [own[0]?.[0], own.at(-1)?.[0]];
    if (from === undefined || to === undefined) return [];
    const label = from === to ? count(from) : `${count(from)}–${count(to)}`;
    return { label, clauses: own.reduce((sum, [, n]) => sum + n, 0) };
  });
  return html`<table class="lengths">
    <caption>
      Clauses by length
    </caption>
    ${bars.map(
      (bar) =>
        html`<tr>
          <th scope="row">${bar.label}</th>
          <td><i style=${styleMap({ width: `${(100 * bar.clauses) / clauses}%` })}></i></td>
          <td>${count(bar.clauses)}</td>
        </tr>`,
    )}
  </table>`;
}

export function renderFacts(facts: Facts, words: Words): TemplateResult {
  const { occurrences, gates } = facts;
  const { commonest } = occurrences;
  const unlessNone = (n: number) => n > 0 && count(n);
  const rows: [name: string, value: string | false, help: string][] = [
    ["Binary clauses", percent(facts.binary), "Those with two literals"],
    ["Horn clauses", percent(facts.horn), "Those with at most one positive literal"],
    ["Occurrences, median", count(occurrences.median), "The clauses that a variable is in"],
    [
      "Occurrences, most",
      !!commonest && `${count(occurrences.most)} (${words.label(commonest)})`,
      "The variable that is in the most clauses",
    ],
    [
      "Unused variables",
      unlessNone(facts.variables - occurrences.variables),
      "Those that are in no clause",
    ],
    ["Components", count(facts.components), "Parts that share no variable"],
    [
      "Communities",
      count(facts.communities),
      "Groups of variables that share many clauses, by Louvain's method",
    ],
    ["Modularity", facts.modularity.toFixed(2), "How clear the communities are, from 0 to 1"],
    ["AND gates", count(gates.and), "With any negations, so also OR, NAND and NOR"],
    ["XOR gates", count(gates.xor), "Of two to seven inputs"],
    ["If-then-else gates", count(gates.ite), "Multiplexers"],
    ["Majority gates", unlessNone(facts.majority_gates), "Such as the carry of an adder"],
    ["Exactly-one groups", unlessNone(facts.exactly_one), "Of three or more literals"],
  ];
  return html`
    ${renderLengths(facts)}
    <dl class="facts">
      ${rows.map(([name, value, help]) =>
        value
          ? html`<div title=${help}>
              <dt>${name}</dt>
              <dd>${value}</dd>
            </div>`
          : nothing,
      )}
    </dl>
  `;
}
