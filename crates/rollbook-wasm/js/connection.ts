// Finds the engine a home: a worker where one starts, and otherwise this thread.

import { abortedError, asRollbookError } from "./error.ts";
import type { Answer, Host, Request } from "./protocol.ts";
import { RemoteHost } from "./remote.ts";
import type { Control, EngineOptions } from "./types.ts";

/** Sends a request. Every failure but one of the caller's own `onProgress` comes back as problems. */
export type Exchange = (request: Request, control?: Control) => Promise<Answer>;

export function connect({ asset, worker }: EngineOptions): Exchange {
  let host: Promise<Host> | undefined;
  const forget = (): void => void (host = undefined);

  async function open(): Promise<Host> {
    try {
      if (worker) return await RemoteHost.start(await worker(), asset, forget);
    } catch {
      // A policy or a sandbox forbids workers here. The engine then runs on this thread.
    }
    const { LocalHost } = await import("./host.ts");
    return new LocalHost(asset);
  }

  return async (request, { signal, onProgress } = {}) => {
    let reported = -1;
    const thrownByCaller: unknown[] = [];
    const progress = (fraction: number): void => {
      if (fraction <= reported || thrownByCaller.length > 0) return;
      try {
        onProgress?.((reported = fraction));
      } catch (thrown) {
        thrownByCaller.push(thrown);
      }
    };
    let answer: Answer;
    try {
      progress(0);
      answer = await (await (host ??= open())).answer(request, { signal, progress });
    } catch (thrown) {
      forget();
      answer = { problems: asRollbookError(thrown).problems };
    }
    if (!answer.problems && !signal?.aborted) progress(1);
    if (thrownByCaller.length > 0) throw thrownByCaller[0];
    return signal?.aborted ? { problems: abortedError().problems } : answer;
  };
}
