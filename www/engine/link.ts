// Share links. The fragment is `share=VERSION.DATA`, and in version 1 DATA is a `Shared` as JSON,
// compressed with zlib (whose checksum shows a link that was cut short) and written in base64url.
// Later versions differ only in holding more attributes. An older reader would ignore those and show
// another picture, so a link is of the lowest version that holds all of its attributes.

import { SatscopeError } from "./error.js";

const HAND_ATTRIBUTES = ["choices", "breakpoints", "hand", "predict"] as const;

/** The element's attributes that any link may hold. Those unknown to its version are ignored. */
const SHARED_ATTRIBUTES = [
  "algorithm",
  "options",
  "seed",
  "compare",
  "compare-options",
  "views",
  "tabs",
  "controls",
  "from",
  "to",
  "step",
  "speed",
  "theme",
] as const;

/** Those of the latest version, which are all that a scene has but for its formula. */
export const SCENE_ATTRIBUTES = [
  ...SHARED_ATTRIBUTES,
  ...HAND_ATTRIBUTES,
  "fit",
  "layer",
  "compare-encoding",
  "decide",
] as const;

export type SceneAttribute = (typeof SCENE_ATTRIBUTES)[number];

export type SharedAttributes = Partial<Record<SceneAttribute, string>>;

export interface SolveLimits {
  /** In seconds. */
  timeout?: number;
  /** Literals, as they were typed. */
  assume?: string;
}

export interface Shared {
  /** The formula's text. Never the id of an example, whose text a link must not depend on. */
  formula: string;
  name: string;
  attributes: SharedAttributes;
  /** Where the page opens it, if not in Explore. */
  section?: "solve";
  /** What the run in Solve has besides a scene's settings. From version 4. */
  limits?: SolveLimits;
}

/** Longer addresses are cut by mail programs and refused by some hosts of slides. */
export const MAX_LINK_LENGTH = 16_000;
const MAX_JSON_BYTES = 4 << 20;
const ATTRIBUTES_BY_VERSION = new Map<string, readonly string[]>([
  ["1", SHARED_ATTRIBUTES],
  ["2", [...SHARED_ATTRIBUTES, ...HAND_ATTRIBUTES]],
  ["3", [...SHARED_ATTRIBUTES, ...HAND_ATTRIBUTES, "fit"]],
  ["4", [...SHARED_ATTRIBUTES, ...HAND_ATTRIBUTES, "fit", "layer", "limits"]],
  ["5", [...SCENE_ATTRIBUTES, "limits"]],
]);
const PREFIX = "#share=";

export function isShareFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

export async function toFragment(shared: Shared): Promise<string> {
  const packed = new Blob([JSON.stringify(shared)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const used: string[] = SCENE_ATTRIBUTES.filter((name) => shared.attributes[name] !== undefined);
  if (shared.limits) used.push("limits");
  const version = [...ATTRIBUTES_BY_VERSION.keys()].find((version) =>
    used.every((name) => ATTRIBUTES_BY_VERSION.get(version)?.includes(name)),
  );
  return `${PREFIX}${version}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(data: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
    c.charCodeAt(0),
  );
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .getReader();
  const pieces: BlobPart[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    pieces.push(read.value);
    size += read.value.length;
    if (size > MAX_JSON_BYTES) {
      await reader.cancel();
      throw new SatscopeError({
        message: `this link unpacks to more than ${MAX_JSON_BYTES >> 20} MiB`,
      });
    }
  }
  return JSON.parse(await new Blob(pieces).text());
}

/** The attributes that `value`, which came from outside, rightly holds. */
export function asAttributes(
  value: unknown,
  allowed: readonly string[] = SCENE_ATTRIBUTES,
): SharedAttributes {
  const given = Object(value) as Record<string, unknown>;
  const known = allowed.filter((key) => typeof given[key] === "string");
  return Object.fromEntries(known.map((key) => [key, given[key]]));
}

export function asLimits(value: unknown): SolveLimits {
  const { timeout, assume } = Object(value) as Record<string, unknown>;
  return {
    ...(typeof timeout === "number" && timeout > 0 && { timeout }),
    ...(typeof assume === "string" && { assume }),
  };
}

function asShared(value: unknown, allowed: readonly string[]): Shared | undefined {
  const { formula, name, attributes, section, limits } = Object(value) as Record<string, unknown>;
  if (typeof formula !== "string" || typeof name !== "string") return undefined;
  return {
    formula,
    name,
    attributes: asAttributes(attributes, allowed),
    ...(section === "solve" && { section }),
    ...(limits !== undefined && allowed.includes("limits") && { limits: asLimits(limits) }),
  };
}

export async function fromFragment(fragment: string): Promise<Shared> {
  const damaged = new SatscopeError({
    message: "this link is damaged or cut short: copy it again, whole",
  });
  // Text around a link often leaves its full stop or bracket at the end.
  const [, version, data] = /^#share=(\d+)\.([\w-]+)[.,;:)]*$/.exec(fragment) ?? [];
  if (version === undefined || data === undefined) throw damaged;
  const allowed = ATTRIBUTES_BY_VERSION.get(version);
  if (!allowed) {
    throw new SatscopeError({
      message: `this link is of version ${version}, which needs a newer satscope`,
    });
  }
  const shared = asShared(
    await unpack(data).catch((error: unknown) => {
      throw error instanceof SatscopeError ? error : damaged;
    }),
    allowed,
  );
  if (!shared) throw damaged;
  return shared;
}
