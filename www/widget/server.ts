// `satscope/element` in Node, where a page is rendered and not shown. It has the same exports, and
// leaves <sat-scope> as plain markup for the browser to start.

export * from "../engine/api.js";

/** No element is ever an instance of it here. */
export class SatScope extends EventTarget {}

export const reveal = { id: "satscope", init: (): Promise<void> => Promise.resolve() };

export function ready(): Promise<void> {
  return Promise.resolve();
}
