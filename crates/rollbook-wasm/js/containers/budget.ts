import { exceeded } from "./error.js";

const UNPACKED_BYTES = 400_000_000;
const MEMBERS = 20_000;

/** What one file may still unpack to, through all the archives within it. */
export class Budget {
  bytes = UNPACKED_BYTES;
  #members = MEMBERS;

  spend(name: string, bytes: number, members = 0): void {
    this.bytes -= bytes;
    this.#members -= members;
    if (this.bytes < 0) throw exceeded(name, UNPACKED_BYTES, "bytes unpacked from one file");
    if (this.#members < 0) throw exceeded(name, MEMBERS, "files in an archive");
  }
}
