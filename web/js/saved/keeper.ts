/** Keeps the page's work in the browser: each tab's as it changes, and copies under names. */

import { problem, RollbookError } from "../../../crates/rollbook-wasm/js/error.ts";
import { messageOf, type Tell } from "../banners.ts";
import { same } from "../same.ts";
import type { Settings, Store } from "../store.ts";
import * as shelf from "./shelf.ts";
import { attempt, claim, formerKey, heldKeys } from "./tabs.ts";

const [TAB, NAMED] = ["tab ", "named "];
const LONGEST_NAME = 100;

/** `Listed` in web/src/views/share/saved.rs. */
interface Listed {
  key: string;
  title: string;
  about: string;
}

function whyNot(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull ? "This browser's store is full." : `This browser's store cannot be used: ${messageOf(error)}`;
}

function refuse(message: string): never {
  throw new RollbookError([problem("not-applicable", message)]);
}

/** Marks a record whose files or rules are being saved, in a store that is written at once. */
const markOf = (key: string): string => `rollbook saving ${key}`;

export class Keeper {
  private key = TAB + shelf.newId();
  /** The settings that need no saving. */
  private saved?: Settings;
  /** The settings as they last went to, or came from, somewhere safe. */
  private kept?: Settings;
  private hasFailed = false;
  private saving: Promise<void> = Promise.resolve();

  constructor(
    private readonly store: Store,
    private readonly tell: Tell,
  ) {}

  /** The work that this tab had before a reload, or else the latest of any tab. `isOwn` tells which. */
  async restore(): Promise<{ settings?: Settings; isOwn?: boolean }> {
    try {
      const tabs = (await shelf.records()).map(([key]) => key).filter((key) => key.startsWith(TAB));
      const key = tabs.find((each) => each === formerKey()) ?? tabs[0];
      const interrupted = [key, formerKey()].filter(
        (each) => each && attempt(() => localStorage.getItem(markOf(each))),
      );
      const [isOwn, settings] = [key === formerKey(), key ? await shelf.read(key) : undefined];
      if (key && (await claim(key))) this.key = key;
      else if (key)
        this.tell(
          "tabs",
          "Rollbook is open in another tab too. Each keeps its own work, and neither overwrites the other's.",
        );
      if (interrupted.length > 0 && (!key || this.key === key)) {
        this.tell(
          "store",
          "The page closed before its last change of files or rules was saved. This is the work as it was before that.",
        );
        for (const each of interrupted) attempt(() => localStorage.removeItem(markOf(each ?? "")));
      }
      if (this.key !== key) await claim(this.key, true);
      return { settings, isOwn };
    } catch (error) {
      this.tell("store", `Earlier work could not be opened, and is left as it is. ${whyNot(error)}`);
      return {};
    }
  }

  /** Saves every change from now on. */
  watch(): void {
    this.store.subscribe(() => {
      const [{ settings }, { key, saved }] = [this.store, this];
      this.saved = settings;
      if (!settings || !saved || same(settings, saved)) return;
      if (!same([settings.inputs.files, settings.inputs.definition], [saved.inputs.files, saved.inputs.definition])) {
        attempt(() => localStorage.setItem(markOf(key), "yes"));
      }
      // Of several changes that wait their turn, only the last is written.
      this.saving = this.saving.then(() =>
        same(settings, this.saved) || key !== this.key ? this.save(key, settings) : undefined,
      );
    });
  }

  private async save(key: string, settings: Settings): Promise<void> {
    try {
      await shelf.write([[key, settings]]);
      if (same(settings, this.saved) || key !== this.key) attempt(() => localStorage.removeItem(markOf(key)));
      if (this.hasFailed) this.tell("store");
      this.hasFailed = false;
    } catch (error) {
      const advice = "What was saved before is still there. To keep this work, download it under Save and share.";
      if (!this.hasFailed) this.tell("store", `Your latest changes were not saved. ${whyNot(error)} ${advice}`);
      this.hasFailed = true;
    }
  }

  /** Goes on in a new record, and leaves the present one to be opened again. */
  async setAside(): Promise<void> {
    await claim((this.key = TAB + shelf.newId()), true);
  }

  /** Opens other work. Files that were not kept under a name or in a file are set aside, and not lost. */
  async replace(settings: Settings): Promise<void> {
    const now = this.store.settings;
    const isAtRisk = now && now.inputs.files.length > 0 && !same(now.inputs, this.kept?.inputs);
    if (isAtRisk) await this.setAside();
    if (!this.store.change({ comparisons: [], ...settings })) refuse(this.store.refusal ?? "");
    this.tell("aside", isAtRisk ? "The work that was open is listed under Save and share." : undefined);
    this.kept = settings;
  }

  async list(): Promise<Listed[]> {
    await this.saving;
    const [all, held] = await Promise.all([shelf.records().catch((error) => refuse(whyNot(error))), heldKeys()]);
    const others = all.filter(([key]) => key !== this.key);
    return others.map(([key, { savedAt, ids, settings }]) => {
      const when = new Date(savedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
      const unnamed = held.includes(key) ? "Open in another tab" : "Unnamed work";
      const index = settings?.inputs?.definition ? "custom index" : settings?.inputs?.index;
      const files = ids.length === 1 ? "1 file" : ids.length > 0 ? `${ids.length} files` : "invented sample";
      return {
        key,
        title: key.startsWith(NAMED) ? key.slice(NAMED.length) : unnamed,
        about: `${when} · ${index} · ${files}`,
      };
    });
  }

  async saveAs(typed: string): Promise<string> {
    const [name, { settings }] = [typed.trim(), this.store];
    if (!name || name.length > LONGEST_NAME || !settings) refuse(`Give it a name of 1 to ${LONGEST_NAME} characters.`);
    await shelf.write([[NAMED + name, { ...settings, view: "" }]]).catch((error: unknown) => {
      refuse(
        `${name} was not saved. ${whyNot(error)} What was saved before is still there. Download the workspace instead.`,
      );
    });
    // Without this a browser may clear the store when the disk runs short.
    void navigator.storage?.persist?.().catch(() => {});
    this.kept = settings;
    return `Saved as ${name}.`;
  }

  async open(key: string): Promise<void> {
    await this.replace(
      await shelf.read(key).catch((error: unknown) => refuse(`It cannot be opened. ${messageOf(error)}`)),
    );
  }

  /** Erases one record; or `everything`, after which the page is as it first opened. */
  async erase(key: string): Promise<string> {
    await this.saving;
    try {
      const keys = key === "everything" ? (await shelf.records()).map(([each]) => each) : [key];
      await shelf.write(keys.map((each) => [each]));
      for (const each of keys) attempt(() => localStorage.removeItem(markOf(each)));
    } catch (error) {
      refuse(`Nothing was erased. ${whyNot(error)}`);
    }
    if (key !== "everything") return "Erased.";
    this.saved = undefined;
    this.store.change({
      inputs: { index: "ice-eua", files: [] },
      view: "saved",
      logScale: false,
      choices: [],
      comparisons: [],
    });
    return "Everything that Rollbook stored in this browser is erased.";
  }
}
