// The options, rules and prices of configurator.js. A bicycle has one option of each group.

export const GROUPS = {
  Frame: ["Racing frame", "Touring frame", "Folding frame"],
  Tyres: ["Slick tyres", "Gravel tyres", "Small tyres"],
  Gears: ["Derailleur", "Hub gears", "Single speed"],
  Drive: ["Chain", "Belt"],
  Lights: ["Battery lights", "Dynamo lights"],
};
export const EXTRAS = ["Rack", "Child seat", "Mudguards", "Motor"];

/** The first option needs one of the others. */
export const NEEDS = [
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
export const EXCLUDES = [
  ["Racing frame", "Mudguards"],
  ["Racing frame", "Hub gears"],
  ["Gravel tyres", "Mudguards"],
];

export const PRICES = {
  "Racing frame": 620, "Touring frame": 480, "Folding frame": 450,
  "Slick tyres": 60, "Gravel tyres": 75, "Small tyres": 95,
  Derailleur: 140, "Hub gears": 210, "Single speed": 30,
  Chain: 20, Belt: 110,
  "Battery lights": 25, "Dynamo lights": 90,
  Rack: 45, "Child seat": 85, Mudguards: 30, Motor: 700,
};
