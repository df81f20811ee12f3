// Long work in slices, between which other calls and the page get their turn.

import { abortedError } from "./error.ts";
import type { Task } from "./protocol.ts";

const SLICE_MS = 12;

/** Lets other tasks run. A timer would do, but waits 4 ms, and far longer in a hidden tab. */
function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Paces one request: it reports progress, yields when a slice is used up, and throws once the call is cancelled. */
export class Pace {
  readonly #task: Task;
  #sliceEnd = performance.now() + SLICE_MS;
  #from = 0;
  #to = 1;

  constructor(task: Task) {
    this.#task = task;
  }

  /** Makes the steps that follow stand for this part of the whole. */
  cover(from: number, to: number): void {
    [this.#from, this.#to] = [from, to];
  }

  /** Calls `step`, which gives the share done, until that is 1. */
  async run(step: () => number): Promise<void> {
    for (let done = 0; done < 1;) {
      if (this.#task.signal?.aborted) throw abortedError();
      done = step();
      if (performance.now() >= this.#sliceEnd) {
        this.#task.progress(this.#from + (this.#to - this.#from) * done);
        await nextTask();
        this.#sliceEnd = performance.now() + SLICE_MS;
      }
    }
  }
}

let lastBreath = 0;

/** For work outside the engine: lets other tasks run if a slice has gone by since they last could. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < SLICE_MS) return;
  await nextTask();
  lastBreath = performance.now();
}
