// One signal for "something that the page draws has changed": the store, a task or the tab's state.

import type { ReactiveControllerHost } from "lit";

/** Progress is drawn in about this share of the time, as the solvers may have every core. */
const PROGRESS_SHARE = 0.025;
const [LEAST_PAUSE_MS, LONGEST_PAUSE_MS] = [100, 700];

const listeners = new Set<() => void>();
let isPausing = false;
let hasProgress = false;

export function notify(): void {
  for (const listener of [...listeners]) listener();
}

/** For changes that come in a stream. A pause follows each drawing, by how long that took. */
export function notifyOfProgress(): void {
  hasProgress = isPausing;
  if (isPausing) return;
  isPausing = true;
  const start = performance.now();
  notify();
  const endPause = () => {
    isPausing = false;
    if (hasProgress) notifyOfProgress();
  };
  // By then the elements have been drawn, which they are in microtasks.
  setTimeout(() => {
    const pause = (performance.now() - start) / PROGRESS_SHARE;
    setTimeout(endPause, Math.min(Math.max(pause, LEAST_PAUSE_MS), LONGEST_PAUSE_MS));
  });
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
