// How requests and their outcomes travel. The crate rollbook-protocol says what they are, and requests.ts is its echo.

import type { Answers, Refusal, Requests } from "./requests.ts";
import type { AssetName, Control } from "./types.ts";

export type Kind = keyof Requests;

/** An object with one field, such as `{ Holdings: { run, query } }`. */
export type Request<K extends Kind = never> = Pick<Requests, K>;

export type Outcome<Answer = unknown> = { answer: Answer; refusal?: undefined } | { refusal: Refusal };

/** A call's control, with what takes the pieces of an export. */
export interface Handling extends Control {
  write?: ((piece: string) => unknown) | undefined;
}

/** Sends a request. Every failure but one of the caller's own callbacks comes back as a refusal. */
export type Exchange = <K extends Kind>(request: Request<K>, control?: Handling) => Promise<Outcome<Answers[K]>>;

/** Sends a request, and throws its refusal as a `RollbookError`. */
export type Send = <K extends Kind>(request: Request<K>, control?: Handling) => Promise<Answers[K]>;

export interface Task {
  signal: AbortSignal | undefined;
  progress(fraction: number): void;
  /** Resolves, once the piece is taken, to whether more are wanted. */
  write(piece: string): Promise<boolean>;
}

export interface Host {
  answer(request: Request, task: Task): Promise<Outcome>;
}

export type ToWorker =
  | { type: "request"; id: number; request: Request }
  | { type: "cancel"; id: number }
  | { type: "written"; id: number; wantsMore: boolean }
  | { type: "asset"; name: AssetName; bytes?: BufferSource; failure?: string };

export type FromWorker =
  | { type: "ready" }
  | { type: "progress"; id: number; fraction: number }
  | { type: "piece"; id: number; piece: string }
  | { type: "outcome"; id: number; outcome: Outcome }
  | { type: "need"; name: AssetName };
