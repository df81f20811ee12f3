// Long work in slices, between which other calls and the page get their turn.

import { abortedError } from "./error.ts";
import type { Task } from "./protocol.ts";

const SLICE_MS = 12;
/** Where no page is drawn, a call that cannot be cancelled runs so long before it first lets others in. */
const UNBROKEN_MS = 200;

const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

/** Work in WebAssembly memory. */
interface Job<T> {
  /** Does a little, and gives the share done. */
  step(): number;
  /** What it has asked of its host, if the last step ended on that. */
  waiting?(): Promise<unknown> | undefined;
  resume?(value: unknown): void;
  finish(): T;
  free(): void;
}

/** Lets other tasks run. A timer would do, but waits 4 ms, and far longer in a hidden tab. */
function nextTask(): Promise<void> {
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

/** Takes a job to its end. It reports progress, yields when a slice is used up, and throws once it is cancelled. */
export async function drive<T>(job: Job<T>, task: Task): Promise<T> {
  const firstYield = performance.now() + (setImmediate && !task.signal ? UNBROKEN_MS : 0);
  let sliceEnd = performance.now() + SLICE_MS;
  // A step that throws has crashed, and its job cannot be freed.
  for (let done = job.step(); done < 1; done = job.step()) {
    try {
      const waiting = job.waiting?.();
      if (waiting) job.resume?.(await waiting);
      if (performance.now() >= sliceEnd) {
        task.progress(done);
        if (performance.now() >= firstYield) await nextTask();
        sliceEnd = performance.now() + SLICE_MS;
      }
      if (task.signal?.aborted) throw abortedError();
    } catch (thrown) {
      job.free();
      throw thrown;
    }
  }
  return job.finish();
}
