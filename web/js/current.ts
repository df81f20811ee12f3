/** The run that a host shows, for the tools that work on it. */

import { problem, RollbookError } from "../../crates/rollbook-wasm/js/error.ts";
import type { Result } from "../../crates/rollbook-wasm/js/types.ts";
import type { Host } from "./host.ts";
import type { Outcome, Settings } from "./store.ts";

/** The choices of one view, without their prefix, as `Context::choices` gives them. */
export type Choices = [name: string, text: string][];

export function refuse(message: string): never {
  throw new RollbookError([problem("not-applicable", message)]);
}

export function current({ store: { outcome } }: Host): Outcome & { result: Result; isSample: boolean } {
  if (!outcome?.result) refuse("There are no levels yet.");
  return { ...outcome, result: outcome.result, isSample: outcome.inputs.files.length === 0 };
}

export function edit({ store }: Host, change: (settings: Settings) => Partial<Settings>): void {
  if (store.settings) store.change({ ...store.settings, ...change(store.settings) });
}

export function choose(host: Host, name: string, text: string): void {
  edit(host, ({ choices = [] }) => ({ choices: [...choices.filter(([other]) => other !== name), [name, text]] }));
}

const running = new WeakMap<Host, Map<string, AbortController>>();

/** A signal for work of the kind `name`, which ends the last such work of this host. */
export function supersede(host: Host, name: string): AbortSignal {
  const controllers = running.get(host) ?? new Map<string, AbortController>();
  const controller = new AbortController();
  controllers.get(name)?.abort();
  running.set(host, controllers.set(name, controller));
  return controller.signal;
}
