// Each family's folder has a scripts.ts, which maps its algorithms' ids to their scripts.

import type { Script } from "./view.js";

const families = import.meta.glob<Record<string, Script>>("./*/scripts.ts", {
  eager: true,
  import: "scripts",
});

const scripts = new Map(Object.values(families).flatMap((family) => Object.entries(family)));

export function scriptFor(algorithm: string): Script {
  const script = scripts.get(algorithm);
  if (!script) throw new Error(`${algorithm} has no pictures`);
  return script;
}
