/** The script of the engine's worker. It begins with starter.wasm, and takes the whole engine once that is not enough. */

import { createBindings } from "rollbook:starter";
import { LocalHost } from "../../crates/rollbook-wasm/js/host.ts";
import { Instance } from "../../crates/rollbook-wasm/js/instance.ts";
import type { Outcome } from "../../crates/rollbook-wasm/js/protocol.ts";
import { serveWith } from "../../crates/rollbook-wasm/js/serving.ts";
import type { AssetName } from "../../crates/rollbook-wasm/js/types.ts";

serveWith(self, (asset) => {
  const bytes = (): ReturnType<typeof asset> => asset("starter.wasm" as AssetName);
  let starter: LocalHost | undefined = new LocalHost(asset, new Instance(bytes, createBindings));
  const whole = new LocalHost(asset);
  return {
    async answer(request, task) {
      const outcome: Outcome | undefined = await starter?.answer(request, task);
      if (outcome) return outcome;
      // A request carries all that it needs, so nothing is lost with the starter's memory.
      starter = undefined;
      return whole.answer(request, task);
    },
  };
});
