// Long work in short slices, so that its thread can still draw or take messages.

const SLICE_MS = 10;

/** Lets other tasks run. A timer would be held to 4 ms, and to a second in a hidden tab. */
function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Runs one long operation at a time: starting another interrupts it. */
export class Slicer {
  #turn = 0;

  interrupt(): void {
    this.#turn++;
  }

  /** Calls `work` until it says that it is done. `false` where it was interrupted first. */
  async run(work: () => boolean): Promise<boolean> {
    const turn = ++this.#turn;
    while (turn === this.#turn) {
      const end = performance.now() + SLICE_MS;
      do {
        if (work()) return true;
      } while (performance.now() < end);
      await yieldToEventLoop();
    }
    return false;
  }
}
