/** The script of the engine's worker. */

import { serve } from "../../crates/rollbook-wasm/js/worker.ts";

serve(self);
