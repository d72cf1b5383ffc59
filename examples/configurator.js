// A product configurator: each option is a variable, the rules are clauses, and the ticks are
// assumptions.

import { Solver } from "satscope/solver";

const GROUPS = {
  Frame: ["Racing frame", "Touring frame", "Folding frame"],
  Tyres: ["Slick tyres", "Gravel tyres", "Small tyres"],
  Gears: ["Derailleur", "Hub gears", "Single speed"],
  Drive: ["Chain", "Belt"],
  Lights: ["Battery lights", "Dynamo lights"],
};
const EXTRAS = ["Rack", "Child seat", "Mudguards", "Motor"];

/** The first option needs one of the others. */
const NEEDS = [
  ["Folding frame", "Small tyres"],
  ["Small tyres", "Folding frame"],
  ["Racing frame", "Slick tyres"],
  ["Derailleur", "Chain"],
  ["Child seat", "Rack"],
  ["Child seat", "Touring frame"],
  ["Rack", "Touring frame", "Folding frame"],
  ["Motor", "Hub gears"],
  ["Motor", "Battery lights"],
];
const EXCLUDES = [
  ["Racing frame", "Mudguards"],
  ["Racing frame", "Hub gears"],
  ["Gravel tyres", "Mudguards"],
];

const solver = await Solver.create();
const variable = (name) => solver.variable(name);
for (const group of Object.values(GROUPS).map((names) => names.map(variable))) {
  solver.addClause(group);
  group.forEach((a, place) => group.slice(0, place).forEach((b) => solver.addClause([-a, -b])));
}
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
    ? `Bicycles that fit your choice: ${[...solver.models({ assume })].length}.`
    : `No bicycle has ${new Intl.ListFormat("en-GB").format(names)} together. Untick one of them.`;
}

form.addEventListener("change", update);
update();
