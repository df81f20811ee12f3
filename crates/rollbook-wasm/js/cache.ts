/** Something in WebAssembly memory. */
interface Freeable {
  free(): void;
}

interface Entry<T> {
  value: T;
  cost: number;
  users: number;
}

/** The values used most lately, up to a number and a total cost. One in use is never freed. */
export class Cache<T extends Freeable> {
  readonly #entries = new Map<string, Entry<T>>();
  readonly #maxCount: number;
  readonly #maxCost: number;

  constructor(maxCount: number, maxCost = Infinity) {
    this.#maxCount = maxCount;
    this.#maxCost = maxCost;
  }

  /** Calls `use` with the value of `key`, which `make` gives if it is not here. */
  async use<R>(key: string, cost: number, make: () => Promise<T>, use: (value: T) => R | Promise<R>): Promise<R> {
    let entry = this.#entries.get(key);
    if (!entry) {
      // Room is made first, so that the new value takes the memory of the old.
      this.#trim(this.#maxCount - 1, this.#maxCost - cost);
      const value = await make();
      entry = this.#entries.get(key);
      if (entry) value.free();
      entry ??= { value, cost, users: 0 };
    }
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    entry.users += 1;
    try {
      return await use(entry.value);
    } finally {
      entry.users -= 1;
    }
  }

  free(): void {
    this.#trim(0, 0);
  }

  #trim(count: number, cost: number): void {
    let total = [...this.#entries.values()].reduce((sum, entry) => sum + entry.cost, 0);
    for (const [key, entry] of this.#entries) {
      if (this.#entries.size <= count && total <= cost) return;
      if (entry.users > 0) continue;
      this.#entries.delete(key);
      total -= entry.cost;
      entry.value.free();
    }
  }
}
