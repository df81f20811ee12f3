/** Whether two parts of settings are alike. A file's content is alike only to itself. */
export function same(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || a instanceof Blob)
    return (a ?? null) === (b ?? null);
  return Object.keys({ ...a, ...b }).every((key) => same(Reflect.get(a, key), Reflect.get(b, key)));
}
