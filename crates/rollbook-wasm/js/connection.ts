// Finds the engine a home: a worker where one starts, and otherwise this thread.

import { abortedError, refusalOf } from "./error.ts";
import type { Exchange, Host, Outcome } from "./protocol.ts";
import { RemoteHost } from "./remote.ts";
import type { EngineOptions } from "./types.ts";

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

  return async (request, { signal, onProgress, write: take } = {}) => {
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
    const write = async (piece: string): Promise<boolean> => {
      try {
        await take?.(piece);
      } catch (thrown) {
        thrownByCaller.push(thrown);
      }
      return thrownByCaller.length === 0;
    };
    let outcome: Outcome;
    try {
      progress(0);
      outcome = await (await (host ??= open())).answer(request, { signal, progress, write });
    } catch (thrown) {
      forget();
      outcome = refusalOf(thrown);
    }
    if (!outcome.refusal && !signal?.aborted) progress(1);
    if (thrownByCaller.length > 0) throw thrownByCaller[0];
    return signal?.aborted ? refusalOf(abortedError()) : (outcome as Outcome<never>);
  };
}
