// Makes the functions that report a panic trap at once: node snip.mjs FILE.wasm. In WebAssembly a panic ends in a trap
// anyway, and its message goes nowhere. wasm-opt then drops the code that formats such messages. wasm-snip does the
// same, but cannot read SIMD. The places in the source that the messages would name are blanked too.

import { readFileSync, writeFileSync } from "node:fs";

const REPORTERS =
  /^(core|alloc|std)\b.*::(panicking::panic\w*|panic_const_\w+|slice_error_fail\w*|slice_index_fail|\w+_failed|handle_error|capacity_overflow)$/;
const [CODE, DATA, FUNCTION_NAMES] = [10, 11, 1];
/** No locals, `unreachable`, `end`. */
const TRAP = Buffer.from([0x00, 0x00, 0x0b]);

/** Reads LEB128 numbers, and the byte strings whose length they give. @param {Buffer} bytes */
function reader(bytes) {
  let at = 0;
  const number = () => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      value += (bytes[at] & 127) * scale;
      if (bytes[at++] < 128) return value;
    }
  };
  const chunk = (length = number()) => bytes.subarray(at, (at += length));
  return { number, chunk, isDone: () => at >= bytes.length };
}

/** @param {number} value @returns {number[]} */
const leb = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)]);
/** @param {Buffer} bytes */
const sized = (bytes) => Buffer.concat([Buffer.from(leb(bytes.length)), bytes]);

/** Sections or subsections, each an id and its bytes. @param {ReturnType<typeof reader>} from */
function sections(from) {
  const all = [];
  while (!from.isDone()) all.push({ id: from.number(), bytes: from.chunk() });
  return all;
}

/**
 * Zeroes each `core::panic::Location` (a path's address and length, a line and a column) and its path.
 * @param {Buffer} data @param {number} address Where `data` is loaded.
 */
function blankLocations(data, address) {
  const original = Buffer.from(data);
  for (let at = 0; at + 16 <= data.length; at += 4) {
    const [path, length] = [original.readUInt32LE(at) - address, original.readUInt32LE(at + 4)];
    if (path < 0 || length > 400 || !/^[^\0]+\.rs\0$/.test(original.toString("latin1", path, path + length + 1)))
      continue;
    data.fill(0, at, at + 16).fill(0, path, path + length);
  }
}

const file = readFileSync(process.argv[2]);
const parts = sections(reader(file.subarray(8)));
const module = new WebAssembly.Module(file);
const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === "function").length;
const [nameSection] = WebAssembly.Module.customSections(module, "name");
const names = reader(sections(reader(Buffer.from(nameSection))).find(({ id }) => id === FUNCTION_NAMES).bytes);
const named = new Map(Array.from({ length: names.number() }, () => [names.number(), String(names.chunk())]));

const code = parts.find(({ id }) => id === CODE);
const bodies = reader(code.bytes);
const count = bodies.number();
const snipped = Array.from({ length: count }, (_, at) => {
  const body = bodies.chunk();
  return sized(REPORTERS.test(named.get(imported + at) ?? "") ? TRAP : body);
});
code.bytes = Buffer.concat([Buffer.from(leb(count)), ...snipped]);

// The first segment holds the constants. Its header is a count, a mode, `i32.const`, an address and `end`.
const segment = reader(parts.find(({ id }) => id === DATA).bytes);
const [, , , address] = Array.from({ length: 5 }, segment.number);
blankLocations(segment.chunk(), address);

writeFileSync(
  process.argv[2],
  Buffer.concat([file.subarray(0, 8), ...parts.flatMap(({ id, bytes }) => [Buffer.from([id]), sized(bytes)])]),
);
