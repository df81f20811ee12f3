/** The work in the browser's store: each tab's as it changes, and copies under names. See web/src/saving/store.rs. */

import { attempt, claim, formerKey, heldKeys } from "./locks.ts";
import * as records from "./records.ts";
import type { Contents } from "./records.ts";

const NAMED = "named ";

/** Marks a record whose work is being saved, in a store that is written at once. */
const markOf = (key: string): string => `rollbook saving ${key}`;

/** Rethrows a failure of the store in words for the user. */
function explain(error: unknown): never {
  if (error instanceof DOMException && error.name === "QuotaExceededError")
    throw new Error("This browser's store is full.");
  throw error instanceof DOMException ? new Error(`This browser's store cannot be used: ${error.message}`) : error;
}

export class Store {
  /** The record of the work that is open. */
  key = `tab ${records.newId()}`;
  private prefix = "tab ";
  private saving: Promise<unknown> = Promise.resolve();
  private latest?: Contents;
  private isErased = false;
  private persisting?: Promise<unknown>;

  /** A browser may give all files on a disk one store, so a page with work inside keeps records of its own there. */
  keepApart(hash: string): void {
    this.prefix = `page ${location.pathname} ${hash} `;
    this.key = this.prefix + records.newId();
  }

  /** The work that this tab had before a reload, or else the latest of any tab. */
  async restore(): Promise<{ contents?: Contents; isOwn: boolean; warning?: string }> {
    const keys = (await records.all().catch(explain)).map(([key]) => key).filter((key) => key.startsWith(this.prefix));
    const key = keys.find((each) => each === formerKey()) ?? keys[0];
    const marked = [key, formerKey()].filter((each) => each && attempt(() => localStorage.getItem(markOf(each))));
    const [isOwn, contents] = [key === formerKey(), key ? await records.read(key).catch(explain) : undefined];
    if (key && (await claim(key))) this.key = key;
    else await claim(this.key, true);
    if (key && this.key !== key) {
      const warning =
        "Rollbook is open in another tab too. Each keeps its own work, and neither overwrites the other's.";
      return { contents, isOwn: false, warning };
    }
    for (const each of marked) attempt(() => localStorage.removeItem(markOf(each ?? "")));
    const lost = "The page closed before its last change was saved. This is the work as it was before that.";
    return { contents, isOwn, warning: marked.length > 0 ? lost : undefined };
  }

  /** Saves the open work. Of several changes that wait their turn, only the last is written. */
  save(contents: Contents, isLarge: boolean, isBlank: boolean): Promise<void> {
    // What follows the erasing of everything is the empty page, which is not worth a record.
    this.isErased &&= isBlank;
    if (this.isErased) return Promise.resolve();
    // Firefox asks the user, so this waits until there is a file of theirs to keep.
    if (Object.values(contents.lists).some((files) => files.length > 0))
      this.persisting ??= navigator.storage?.persist?.().catch(() => false);
    const { key } = this;
    const isLatest = (): boolean => contents === this.latest || key !== this.key;
    this.latest = contents;
    if (isLarge) attempt(() => localStorage.setItem(markOf(key), "yes"));
    const saved = this.saving.then(async () => {
      if (isLatest()) await records.write([[key, contents]]).catch(explain);
      if (isLatest()) attempt(() => localStorage.removeItem(markOf(key)));
    });
    this.saving = saved.catch(() => {});
    return saved;
  }

  /** Goes on in the record `to`, or in a new one. Unless told to `keep` it, the present one is erased. */
  async moveOn(keep: boolean, to?: string): Promise<void> {
    await this.saving;
    const left = this.key;
    if (to && (await claim(to))) this.key = to;
    else await claim((this.key = this.prefix + records.newId()), true);
    if (!keep) await records.write([[left]]).catch(explain);
  }

  read(key: string): Promise<Contents> {
    return records.read(key).catch(explain);
  }

  /** `Listed` in web/src/saving/store.rs. */
  async list(): Promise<object[]> {
    await this.saving;
    const [all, held] = await Promise.all([records.all().catch(explain), heldKeys()]);
    return all
      .filter(([key]) => key !== this.key)
      .map(([key, { savedAt, index, lists }]) => ({
        key,
        name: key.startsWith(NAMED) ? key.slice(NAMED.length) : undefined,
        isOpenElsewhere: held.includes(key),
        time: new Date(savedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" }),
        index,
        files: lists?.inputs?.map(({ name }) => name) ?? [],
      }));
  }

  async saveAs(name: string, contents: Contents): Promise<void> {
    await records.write([[NAMED + name, contents]]).catch(explain);
  }

  /** Erases one record, or with no key all. */
  async erase(key?: string): Promise<void> {
    await this.saving;
    const keys = key ? [key] : (await records.all().catch(explain)).map(([each]) => each);
    await records.write(keys.map((each) => [each])).catch(explain);
    for (const each of keys) attempt(() => localStorage.removeItem(markOf(each)));
    this.isErased = !key;
  }

  /** Whether the browser has promised never to clear the store by itself. */
  async isPersistent(): Promise<boolean> {
    return navigator.storage?.persisted?.().catch(() => false) ?? false;
  }
}
