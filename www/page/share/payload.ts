// What is handed on, and the link that carries it.

import { fromFragment, MAX_LINK_LENGTH, type SolveLimits, toFragment } from "../../engine/link.js";
import { sceneFromAttributes, sceneToAttributes } from "../../widget/scene-attributes.js";
import type { Scene } from "../../widget/scene.js";
import { checkScene } from "../../widget/widget-state.js";

export interface SharePayload {
  /** The formula's. */
  name: string;
  scene: Scene;
  /** Where the page opens it, if not in Explore. */
  section?: "solve";
  /** For a run in Solve. A widget has none. */
  limits?: SolveLimits;
}

export function siteAddress(file: string): string {
  return new URL(file, location.href).href;
}

/** `undefined` where the formula is too large for a link. */
export async function writeLink(
  { name, scene, section, limits }: SharePayload,
  page = "./",
): Promise<string | undefined> {
  const { formula } = scene;
  if (typeof formula !== "string") return undefined;
  const attributes = sceneToAttributes(scene);
  const address =
    siteAddress(page) + (await toFragment({ formula, name, attributes, section, limits }));
  return address.length <= MAX_LINK_LENGTH ? address : undefined;
}

/** Reads a link of any version. Throws unless a widget could show its scene. */
export async function readLink(fragment: string): Promise<SharePayload> {
  const { formula, name, attributes, section, limits } = await fromFragment(fragment);
  const scene = await checkScene({ ...sceneFromAttributes(attributes), formula });
  return { name, scene, section, limits };
}
