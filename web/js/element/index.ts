/**
 * `<rollbook-chart>`. This is all that a host's own bundle gains: the rest is fetched when an element is first shown.
 * api.d.ts documents what is public.
 */

import { whyUnfit } from "../browsers.ts";
import type * as api from "./api.d.ts";
import { preload } from "./assets.ts";
import { FLAGS, type Given, isForSnapshot, TEXTS } from "./given.ts";
import { Place } from "./place.ts";
import type { Showing } from "./showing.ts";

/** A server has no elements, but may well import this module. */
const Base = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

const attributeOf = (property: string): string => property.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

const connected = new Set<ChartElement>();

class ChartElement extends Base {
  static readonly observedAttributes = [...TEXTS, ...FLAGS].map(attributeOf);

  static {
    const reflect = (name: string, get: (element: ChartElement) => unknown, set: PropertyDescriptor["set"]): void =>
      void Object.defineProperty(this.prototype, name, {
        configurable: true,
        get() {
          return get(this);
        },
        set,
      });
    for (const name of FLAGS) {
      reflect(
        name,
        (element) => element.hasAttribute(attributeOf(name)),
        function (this: ChartElement, on: unknown) {
          // Frameworks pass a bare attribute as empty text.
          this.toggleAttribute(attributeOf(name), on === "" || Boolean(on));
        },
      );
    }
    for (const name of [...TEXTS, "files"]) {
      reflect(
        name,
        (element) => element.#objects.get(name) ?? element.getAttribute(attributeOf(name)),
        function (this: ChartElement, value: unknown) {
          const isObject = name === "files" || (typeof value === "object" && /^(index|definition)$/.test(name));
          if (value == null || isObject) this.removeAttribute(attributeOf(name));
          else this.setAttribute(attributeOf(name), Array.isArray(value) ? value.join(" ") : String(value));
          if (value != null && isObject) this.#objects.set(name, value);
          else this.#objects.delete(name);
          this.#schedule();
        },
      );
    }
  }

  readonly #place = new Place(this);
  /** The properties whose values no attribute can hold. */
  readonly #objects = new Map<string, unknown>();
  #showing?: Showing;
  #isScheduled = false;
  #isStale = true;
  #turn = 0;
  /** Whether `play` was called before there was anything to play. */
  #wantsPlay = false;

  get result(): api.RollbookChart["result"] {
    return this.#showing?.result ?? null;
  }

  play(): void {
    this.#wantsPlay = !this.#showing?.content;
    for (const other of this.#group()) other.pause();
    this.#showing?.content?.play(true);
  }

  pause(): void {
    this.#wantsPlay = false;
    this.#showing?.content?.play(false);
  }

  constructor() {
    super();
    this.addEventListener?.("rollbook-day", ({ detail }) => {
      for (const other of this.#group()) other.#showing?.follow(detail.day);
    });
  }

  /** The other elements that follow the same day. */
  #group(): ChartElement[] {
    const name = this.getAttribute("group");
    return [...connected].filter((other) => name && other !== this && other.getAttribute("group") === name);
  }

  connectedCallback(): void {
    connected.add(this);
    // A property that was set before the element was defined hides the real one.
    for (const name of [...TEXTS, ...FLAGS, "files"].filter((name) => Object.hasOwn(this, name))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    this.#schedule(false);
  }

  disconnectedCallback(): void {
    connected.delete(this);
    this.#schedule(false);
  }

  attributeChangedCallback(name: string, before: string | null, after: string | null): void {
    if (before === after) return;
    this.#objects.delete(name);
    this.#schedule();
  }

  /** Acts once on all that one task does, so that several attributes are one calculation and a move is nothing. */
  #schedule(changed = true): void {
    this.#isStale ||= changed;
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => {
      this.#isScheduled = false;
      if (this.isConnected && !this.#isStale) return;
      this.#isStale = !this.isConnected;
      this.#turn++;
      if (this.isConnected) void this.#show();
      else this.#showing?.hide();
    });
  }

  async #show(): Promise<void> {
    const turn = this.#turn;
    const read = (name: string): [string, unknown] => [name, Reflect.get(this, name)];
    const given = Object.fromEntries([...TEXTS, ...FLAGS, "files"].map(read)) as unknown as Given;
    this.#place.reserve(given.view);
    const unfit = whyUnfit();
    if (unfit) return this.#place.failWith(unfit);
    if (!this.#showing) {
      preload("app.wasm");
      if (!isForSnapshot(given)) preload("engine.wasm");
      try {
        const { Showing } = await import("./showing.ts");
        this.#showing ??= new Showing(this.#place);
      } catch (error) {
        if (turn === this.#turn) this.#place.failToLoad(error);
        return;
      }
    }
    if (turn === this.#turn && (await this.#showing.show(given)) && this.#wantsPlay) this.play();
  }
}

const registry = globalThis.customElements as CustomElementRegistry | undefined;
if (registry && !registry.get("rollbook-chart")) registry.define("rollbook-chart", ChartElement);

/** The class that is in use, which is another copy's if that was imported first. */
export const RollbookChart = (registry?.get("rollbook-chart") ?? ChartElement) as typeof api.RollbookChart;
