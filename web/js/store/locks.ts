/** Which stored record is this tab's own. Each open tab holds a lock on its record, so that none writes over another's. */

const OWN = "rollbook record";
/** How long the lock of a page that is being reloaded may linger. */
const LINGER_MS = 400;

let release: (() => void) | undefined;

/** Web storage is only a help here, so a browser that blocks it is no failure. */
export function attempt<Value>(use: () => Value): Value | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** The record that this tab had before it was reloaded. A duplicated tab has its original's. */
export const formerKey = (): string | undefined => attempt(() => sessionStorage.getItem(OWN)) ?? undefined;

/** Makes `key` this tab's own, unless another tab has it. Pages over plain http have no locks, and take only a sure one. */
export async function claim(key: string, isSure = false): Promise<boolean> {
  const options = key === formerKey() ? { signal: AbortSignal.timeout(LINGER_MS) } : { ifAvailable: true };
  const isTaken = await new Promise<boolean>((resolve) => {
    const hold = (lock: Lock | null): Promise<void> | undefined => {
      resolve(lock !== null);
      if (!lock) return undefined;
      release?.();
      return new Promise((done) => (release = done));
    };
    if (navigator.locks) navigator.locks.request(key, options, hold).catch(() => resolve(isSure));
    else resolve(isSure || key === formerKey());
  });
  if (isTaken) attempt(() => sessionStorage.setItem(OWN, key));
  return isTaken;
}

/** The records that open tabs hold. */
export async function heldKeys(): Promise<(string | undefined)[]> {
  const { held = [] } = (await navigator.locks?.query().catch(() => undefined)) ?? {};
  return held.map(({ name }) => name);
}
