// What the API asks of the engine's host, on this thread or in a worker.
//
// A request carries all that is needed to answer it from nothing: the files, the definition and the options. The host
// keeps only a small cache. So memory stays flat without finalizers, and results outlive a crashed instance or worker.

import type { AssetName, Problem } from "./types.ts";
import type { FileReport, Hints } from "./wire.ts";

/** A file that nobody else can change. */
export interface StoredFile {
  name: string;
  content: string | Uint8Array | Blob;
  hints: Hints;
}

export interface DataRecipe {
  id: number;
  files: StoredFile[];
}

export interface RunRecipe {
  id: number;
  data: DataRecipe;
  /** JSON: an id or a definition. */
  index: string;
  /** JSON. */
  options: string;
}

export type Request =
  /** A function of the engine that needs no data. */
  | { kind: "call"; name: string; args: string }
  | { kind: "load"; data: DataRecipe; index: string | undefined }
  | { kind: "inspect"; file: StoredFile }
  /** A question to the data. */
  | { kind: "ask-data"; data: DataRecipe; index: string; name: string; args: string }
  | { kind: "calculate"; run: RunRecipe }
  /** A question to a run. */
  | { kind: "ask-run"; run: RunRecipe; name: string; args: string }
  /** A question to a run whose answer is named columns of floats. */
  | { kind: "columns"; run: RunRecipe; name: string; args: string };

/** A value, problems, or both for a run that stopped midway. */
export interface Answer {
  value?: unknown;
  problems?: Problem[];
  files?: FileReport[];
}

export interface Task {
  signal: AbortSignal | undefined;
  progress(fraction: number): void;
}

export interface Host {
  answer(request: Request, task: Task): Promise<Answer>;
}

export type ToWorker =
  | { type: "request"; id: number; request: Request }
  | { type: "cancel"; id: number }
  | { type: "asset"; name: AssetName; bytes?: BufferSource; failure?: string };

export type FromWorker =
  | { type: "ready" }
  | { type: "progress"; id: number; fraction: number }
  | { type: "answer"; id: number; answer: Answer }
  | { type: "need"; name: AssetName };
