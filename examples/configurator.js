// A product configurator: each option is a variable, the rules are clauses and counts, the ticks
// are assumptions, and the prices are weights.

import { Solver } from "satscope/solver";
import { EXCLUDES, EXTRAS, GROUPS, NEEDS, PRICES } from "./bicycle.js";

const solver = await Solver.create();
const variable = (name) => solver.variable(name);
for (const names of Object.values(GROUPS)) solver.exactly(1, names.map(variable));
for (const [option, ...needed] of NEEDS) solver.addClause([-variable(option), ...needed.map(variable)]);
for (const pair of EXCLUDES) solver.addClause(pair.map((name) => -variable(name)));

const isPossible = (assume) => solver.solve({ assume }).status === "sat";

/** The failed assumptions need not be the fewest, so each is tried without. */
function fewestThatClash(failed) {
  const without = (kept, literal) => kept.filter((other) => other !== literal);
  return failed.reduce(
    (kept, literal) => (isPossible(without(kept, literal)) ? kept : without(kept, literal)),
    failed,
  );
}

const form = document.querySelector("form");
const options = Object.entries({ ...GROUPS, Extras: EXTRAS }).flatMap(([title, names]) => {
  const fieldset = form.appendChild(document.createElement("fieldset"));
  fieldset.appendChild(document.createElement("legend")).append(title);
  return names.map((name) => {
    const box = Object.assign(document.createElement("input"), { type: "checkbox" });
    const label = fieldset.appendChild(document.createElement("label"));
    label.append(box, ` ${name}`);
    return { name, literal: variable(name), box, label };
  });
});

function describeCheapest(assume) {
  const prices = options.map(({ name, literal }) => ({ literal, weight: PRICES[name] }));
  const { cost } = solver.minimize(prices, { assume });
  const names = options.filter(({ literal }) => solver.value(literal)).map(({ name }) => name);
  return `The cheapest costs ${cost}: ${names.join(", ")}.`;
}

function update() {
  const assume = options.filter(({ box }) => box.checked).map(({ literal }) => literal);
  const { status, failed } = solver.solve({ assume });
  const fits = status === "sat";
  const clashing = fewestThatClash(failed);
  for (const { literal, box, label } of options) {
    const open = fits && !box.checked;
    label.classList.toggle("impossible", open && !isPossible([...assume, literal]));
    label.classList.toggle("required", open && !isPossible([...assume, -literal]));
    label.classList.toggle("clashing", clashing.includes(literal));
  }
  const names = options.filter(({ literal }) => clashing.includes(literal)).map(({ name }) => name);
  document.querySelector("[role=status]").textContent = fits
    ? `Bicycles that fit your choice: ${[...solver.models({ assume })].length}. ${describeCheapest(assume)}`
    : `No bicycle has ${new Intl.ListFormat("en-GB").format(names)} together. Untick one of them.`;
}

form.addEventListener("change", update);
update();
