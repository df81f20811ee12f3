/**
 * Work in the browser's IndexedDB. Each file is stored once, under an id, however many records name it. Every
 * change is one transaction, so a full store or a closed tab leaves what was there before.
 */

import { createStore, promisifyRequest } from "idb-keyval";

/** What the store must know of `UserFile` in web/src/state/. It keeps its other fields as they are. */
interface UserFile {
  name: string;
  data: Blob;
}

/** `Contents` in web/src/saving/store.rs. */
export interface Contents {
  text: string;
  /** That of the record that it was read from. */
  version?: number;
  index?: string | null;
  lists: Record<string, UserFile[]>;
}

const VERSION = 2;
const FILE = "file ";

type Filed = Omit<UserFile, "data"> & { id: string };

/** Later versions keep `version`, `savedAt` and `ids`, so that an earlier one can list their records and spare their files. */
export interface Stored extends Pick<Contents, "text" | "index"> {
  version: number;
  savedAt: number;
  ids: string[];
  lists: Record<string, Filed[]>;
}

interface StoredVersion1 extends Pick<Stored, "savedAt" | "ids"> {
  version: 1;
  settings: { inputs: { index: string; definition?: string | null } };
  files: Filed[];
  comparisons?: Filed[];
}

/** A record of version 1 in today's shape. Its text is then its settings, which the Rust code reads. */
function inShape(record: Stored | StoredVersion1): Stored {
  if (!("settings" in record)) return record;
  const { settings, files, comparisons = [], ...rest } = record;
  const index = settings.inputs.definition ? null : settings.inputs.index;
  return { ...rest, text: JSON.stringify(settings), index, lists: { inputs: files, levels: comparisons } };
}

const ids = new WeakMap<Blob, string>();
const inStore = createStore("rollbook", "work");

export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

async function recordsIn(store: IDBObjectStore): Promise<{ records: Map<string, Stored>; files: string[] }> {
  const keys = (await promisifyRequest(store.getAllKeys())) as string[];
  const read = async (key: string): Promise<[string, Stored]> => [key, inShape(await promisifyRequest(store.get(key)))];
  const records = await Promise.all(keys.filter((key) => !key.startsWith(FILE)).map(read));
  return { records: new Map(records), files: keys.filter((key) => key.startsWith(FILE)) };
}

/** Every record, the latest first. */
export async function all(): Promise<[key: string, record: Stored][]> {
  const { records } = await inStore("readonly", recordsIn);
  return [...records].sort(([, a], [, b]) => b.savedAt - a.savedAt);
}

export function read(key: string): Promise<Contents> {
  return inStore("readonly", async (store) => {
    const record = await promisifyRequest<Stored | StoredVersion1 | undefined>(store.get(key));
    if (!record) throw new Error("It has been erased.");
    if (record.version > VERSION)
      throw new Error("It was saved by a later Rollbook. Reload the page to get that version.");
    const unfiled = async ({ id, ...file }: Filed): Promise<UserFile> => {
      const data = await promisifyRequest<Blob | undefined>(store.get(id));
      if (!data) throw new Error(`The browser has lost its copy of ${file.name}.`);
      ids.set(data, id);
      return { ...file, data };
    };
    const { text, version, index, lists } = inShape(record);
    const read = Object.entries(lists).map(async ([list, files]) => [list, await Promise.all(files.map(unfiled))]);
    return { text, version, index, lists: Object.fromEntries(await Promise.all(read)) as Contents["lists"] };
  });
}

/** Puts `contents` under each key of `changes`, or erases the key where there are none, and drops the files that nothing names. */
export function write(changes: [key: string, contents?: Contents][]): Promise<void> {
  return inStore("readwrite", async (store) => {
    const { transaction } = store;
    const ended = new Promise<void>((resolve, reject) => {
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error ?? new Error("The browser gave no reason."));
    });
    const work = async (): Promise<void> => {
      const { records, files } = await recordsIn(store);
      const present = new Set(files);
      const filed = ({ data, ...file }: UserFile): Filed => {
        const id = ids.get(data) ?? FILE + newId();
        ids.set(data, id);
        if (!present.has(id)) store.put(data, id);
        present.add(id);
        return { ...file, id };
      };
      for (const [key, given] of changes) {
        records.delete(key);
        store.delete(key);
        if (!given) continue;
        const { text, index } = given;
        const lists = Object.fromEntries(Object.entries(given.lists).map(([list, files]) => [list, files.map(filed)]));
        const used = Object.values(lists).flatMap((files) => files.map(({ id }) => id));
        const record: Stored = { version: VERSION, savedAt: Date.now(), ids: used, text, index, lists };
        records.set(key, record);
        store.put(record, key);
      }
      const named = new Set([...records.values()].flatMap((record) => record.ids));
      for (const id of files) if (!named.has(id)) store.delete(id);
    };
    const undone = (error: unknown): never => {
      // A transaction that has failed by itself has nothing left to undo.
      if (!transaction.error) transaction.abort();
      throw error;
    };
    await Promise.all([ended, work().catch(undone)]);
  });
}
