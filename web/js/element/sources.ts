/** Fetches what an element names, and tells data files, a definition, a workspace and a snapshot apart. */

import { optionProblem, problem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { storeFiles, toJson } from "../../../crates/rollbook-wasm/js/input.ts";
import type { Engine, Problem } from "../../../crates/rollbook-wasm/js/types.ts";
import type { Notice } from "../../../crates/rollbook-wasm/js/wire.ts";
import type { Snapshot } from "../../../crates/rollbook-wasm/js/index.ts";
import type { Settings, UserFile } from "../store.ts";
import { wordsOf, type Given } from "./given.ts";

export interface Sources {
  files: UserFile[];
  /** The text of a definition. */
  definition?: string;
  workspace?: Settings;
  snapshot?: Snapshot;
}

/** Downloads under way, which the elements of a page share. Finished ones are left to the browser's cache. */
const downloads = new Map<string, Promise<Blob>>();

async function download(url: URL): Promise<Blob> {
  const response = await fetch(url).catch(() => {
    const advice = url.origin === location.origin ? "" : ", and that its server allows this site to read it (CORS)";
    throw `it could not be fetched. Check the connection${advice}.`;
  });
  if (!response.ok) throw `the server answered with status ${response.status}. Check the address.`;
  const data = await response.blob().catch(() => Promise.reject("its download broke off. Reload the page."));
  // Many sites answer an unknown address with a page of their own.
  if (/^\s*<(!doctype html|html)/i.test(await data.slice(0, 100).text())) {
    throw "the server answered with a web page, and not with data. Check the address.";
  }
  return data;
}

function nameOf(url: URL): string {
  const last = /^(data|blob):/.test(url.protocol) ? "" : (url.pathname.split("/").at(-1) ?? "");
  try {
    return decodeURIComponent(last) || "data";
  } catch {
    return last;
  }
}

async function fetchFile(address: string, base: string): Promise<UserFile | Problem> {
  const refusal = (reason: unknown, file: string): Problem =>
    problem("unreadable-file", `${file.slice(0, 200)}: ${String(reason)}`, { file });
  if (!URL.canParse(address, base)) return refusal("it is not a URL.", address);
  const url = new URL(address, base);
  const pending = downloads.get(url.href) ?? download(url).finally(() => downloads.delete(url.href));
  downloads.set(url.href, pending);
  return pending.then(
    (data) => ({ name: nameOf(url), data }),
    (reason: unknown) => refusal(reason, url.href),
  );
}

async function fetchAll(addresses: string[], base: string): Promise<UserFile[]> {
  const all = await Promise.all(addresses.map((address) => fetchFile(address, base)));
  const problems = all.filter((each) => "code" in each);
  if (problems.length > 0) throw new RollbookError(problems);
  const files = all as UserFile[];
  // Files are known by their names, so two of one name go by their addresses.
  const isShared = (name: string): boolean => files.filter((file) => file.name === name).length > 1;
  return files.map((file, at) => (isShared(file.name) ? { ...file, name: addresses[at].slice(0, 200) } : file));
}

/** Copies the `files` property. The engine checks its hints, for which it needs no content. */
async function ownFiles(given: Given["files"], engine: Engine): Promise<UserFile[]> {
  const problems: Notice[] = [];
  const files = storeFiles(given ?? [], true, problems).map((file) => ({
    ...file,
    hints: JSON.parse(file.hints) as object,
  }));
  if (problems.length > 0) throw new RollbookError(problems);
  if (files.some(({ hints }) => Object.keys(hints).length > 0)) {
    const empty = files.map(({ name, hints }) => ({ ...hints, name, data: "" }));
    await engine.load({ files: empty }).catch((error: RollbookError) => {
      if (error.code === "invalid-option") throw error;
    });
  }
  return files.map(({ name, content, hints }) => ({ name, data: content as Blob, hints }));
}

async function isDefinition({ name, data }: UserFile): Promise<boolean> {
  return /\.json$/i.test(name) && data.size < 2 ** 22 && /"(formatVersion|family)"/.test(await data.text());
}

/** The definition that is given as an object, if one is. */
export function ownDefinition({ index, definition }: Given): string | undefined {
  const rules = definition ?? index;
  return rules && typeof rules === "object" ? toJson(rules, "definition") : undefined;
}

export async function readSources(given: Given, base: string, engine: Engine): Promise<Sources> {
  const address = typeof given.definition === "string" ? given.definition.trim() : "";
  const [own, fetched, [rules]] = await Promise.all([
    ownFiles(given.files, engine),
    fetchAll(wordsOf(given.src), base),
    fetchAll(address ? [address] : [], base),
  ]);
  const sources: Sources = { files: [], definition: await rules?.data.text() };
  const all = [...fetched, ...own];
  const refuse = (reason: string): never => {
    throw new RollbookError([optionProblem("src", reason)]);
  };
  for (const { name, data, hints } of all) {
    const kind = await engine.savedKind({ name, data });
    if (kind === "snapshot") {
      if (all.length > 1) refuse(`${name} is a snapshot, which has no prices and so takes no other file`);
      sources.snapshot = await engine.openSnapshot({ name, data });
    } else if (kind === "workspace") {
      if (sources.workspace) refuse(`give one workspace, and not also ${name}`);
      const { fromWorkspace } = await import("../saved/convert.ts");
      sources.workspace = await fromWorkspace(engine, { name, data });
    } else if (await isDefinition({ name, data })) {
      if (sources.definition) refuse(`give one definition, and not also ${name}`);
      sources.definition = await data.text();
    } else {
      sources.files.push({ name, data, hints });
    }
  }
  return sources;
}
