// The command's writing. A file is replaced in one step by a draft beside it, which is also its lock.

import { type BigIntStats, fstatSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { access, constants, open, readdir, realpath, rm, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { FileError, attempt, stampOf, statsOf } from "./files.ts";

type Piece = string | Uint8Array;
type Write = (piece: Piece) => unknown;
/** All of it, or what hands it over as it is made. */
export type Content = Piece | ((write: Write) => Promise<unknown>);

const pour = async (content: Content, write: Write): Promise<unknown> =>
  typeof content === "function" ? content(write) : write(content);

/** `.levels.csv.draft-host-1234`: for which file, and by whom. */
const DRAFT = /^\.(.*)\.draft-(\w*)-(\d+)$/s;
const HOST = hostname().replace(/\W/g, "");
/** No job takes this long, in milliseconds. Only its age tells that another machine's draft was given up. */
const LONGEST_JOB = 3_600_000;
/** Two jobs that start together both step back, and try again after a random pause of up to 50 ms. */
const TRIES = 6;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Removes the drafts that killed jobs left in a folder, and gives those of other jobs that are running. */
async function sweep(folder: string): Promise<{ path: string; target: string }[]> {
  const live = [];
  for (const name of await readdir(folder)) {
    const [, target, host, pid] = DRAFT.exec(name) ?? [];
    if (target === undefined || (host === HOST && Number(pid) === process.pid)) continue;
    const path = join(folder, name);
    const isRecent = Date.now() - Number((await statsOf(path))?.mtimeMs ?? 0) < LONGEST_JOB;
    if (isRecent && (host !== HOST || isRunning(Number(pid)))) live.push({ path, target });
    else await rm(path, { force: true }).catch(() => undefined);
  }
  return live;
}

/** Where the command's output goes. Nothing shows there until `deliver`. */
export interface Destination {
  prepare(content: Content): Promise<void>;
  deliver(): Promise<void>;
}

export class Draft implements Destination {
  private constructor(
    private readonly name: string,
    private readonly target: string,
    private readonly path: string,
  ) {}

  /** A draft for `name`, which is removed when the command ends. If `isExclusive`, no other job may have one. */
  static async open(name: string, isExclusive: boolean): Promise<Draft> {
    return attempt("write", name, async () => {
      const existing = await statsOf(name);
      if (existing) await access(name, constants.W_OK);
      const target = existing ? await realpath(name) : name;
      const [folder, short] = [dirname(target), basename(target).slice(0, 50)];
      const draft = new Draft(name, target, join(folder, `.${short}.draft-${HOST}-${process.pid}`));
      process.on("exit", () => rmSync(draft.path, { force: true }));
      for (let tried = 1; ; tried++) {
        await rm(draft.path, { force: true });
        await writeFile(draft.path, "", { flag: "wx", mode: existing ? Number(existing.mode) : undefined });
        const other = (await sweep(folder)).find(({ target }) => isExclusive && target === short);
        if (!other) return draft;
        await rm(draft.path);
        if (tried === TRIES) throw new FileError(`Another job is writing ${name}. If none is, delete ${other.path}.`);
        await setTimeout(50 * Math.random());
      }
    });
  }

  async prepare(content: Content): Promise<void> {
    await attempt("write", this.name, async () => {
      const [existing, file] = [await statsOf(this.target), await open(this.path, "r+")];
      try {
        await pour(content, (piece) => file.writeFile(piece));
        if (existing) await file.chmod(Number(existing.mode));
        await file.sync();
      } finally {
        await file.close();
      }
    });
  }

  /** Fails if the file is not as it was when it was `read`, since whatever else wrote it would be lost. */
  async refuseIfChanged(read: BigIntStats | undefined): Promise<void> {
    const [before, now] = [read, await statsOf(this.target)].map((stats) => stats && stampOf(stats));
    if (before !== now) throw new FileError(`${this.name} was changed while this job ran. Run it again.`);
  }

  deliver(): Promise<void> {
    return attempt("write", this.name, () => renameSync(this.path, this.target));
  }
}

/** What cannot be replaced, and is written as it stands. */
function stream(name: string, write: (content: Content) => void | Promise<void>): Destination {
  let prepared: Content = "";
  return {
    prepare: async (content) => void (prepared = content),
    deliver: () => attempt("write", name, () => write(prepared)),
  };
}

/** Standard output. A reader such as `head` may leave early, which is a failure only if `mustArrive`. */
export function print(content: Content, mustArrive = false): Promise<void> {
  return attempt("write", "the output", async () => {
    // Node's own stream takes no notice of a short write to a file, which is how a full disk first shows.
    if (fstatSync(1).isFile()) return void (await pour(content, (piece) => writeFileSync(1, piece)));
    process.stdout.on("error", () => undefined);
    const write: Write = (piece) =>
      new Promise((done, fail) => process.stdout.write(piece, (error) => (error ? fail(error) : done(piece))));
    await pour(content, write).catch((error: NodeJS.ErrnoException) => {
      if (mustArrive || error.code !== "EPIPE") throw error;
    });
  });
}

/** The file `output`, or else standard output. */
export async function destination(output: string | undefined, mustArrive = false): Promise<Destination> {
  if (output === undefined) return stream("the output", (content) => print(content, mustArrive));
  const isSpecial = (await statsOf(output))?.isFile() === false;
  if (!isSpecial) return Draft.open(output, false);
  return stream(output, async (content) => {
    const file = await open(output, "w");
    await pour(content, (piece) => file.writeFile(piece)).finally(() => file.close());
  });
}

/** Replaces files, none of them until all are written. */
export async function replaceAll(files: { path: string; content: Content }[]): Promise<void> {
  // Each draft listens for the command's end.
  process.setMaxListeners(process.getMaxListeners() + files.length);
  const drafts = [];
  for (const { path, content } of files) {
    const draft = await Draft.open(path, false);
    await draft.prepare(content);
    drafts.push(draft);
  }
  for (const draft of drafts) await draft.deliver();
}
