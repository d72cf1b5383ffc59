// One signal for "something that the page draws has changed": the store, a task or the tab's state.

import type { ReactiveControllerHost } from "lit";

const listeners = new Set<() => void>();

export function notify(): void {
  for (const listener of [...listeners]) listener();
}

/** Has an element draw itself again at each change, for as long as it is in the page. */
export function redrawOnChange(host: ReactiveControllerHost): void {
  const redraw = () => host.requestUpdate();
  host.addController({
    hostConnected() {
      listeners.add(redraw);
      redraw();
    },
    hostDisconnected: () => listeners.delete(redraw),
  });
}
