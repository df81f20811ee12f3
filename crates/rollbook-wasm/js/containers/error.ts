/** An archive or workbook that cannot be unpacked. The message starts with the file's name. */
export class ContainerError extends Error {
  readonly code: "unreadable-file" | "limit-exceeded";

  constructor(code: ContainerError["code"], message: string) {
    super(message);
    this.name = "ContainerError";
    this.code = code;
  }
}

export function unreadable(name: string, what: string, reason: unknown): ContainerError {
  const why = reason instanceof Error ? reason.message : String(reason);
  return new ContainerError(
    "unreadable-file",
    `${name}: the ${what} cannot be read (${why}). It may be cut off or protected by a password. Download or save it again.`,
  );
}

export function exceeded(name: string, limit: number, what: string): ContainerError {
  return new ContainerError(
    "limit-exceeded",
    `${name}: The limit of ${limit} ${what} is exceeded. Leave out what the index does not need.`,
  );
}
