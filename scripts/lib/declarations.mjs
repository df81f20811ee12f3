// Writes the package's type declarations: those that its entries reach, for `import` and again for `require`.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

const RELATIVE_IMPORT = /((?:from |import\()["'])(\.[^"']*)\.[jt]s(["'])/g;

/**
 * @param {string[]} entries TypeScript files in one folder, which holds all that they import types from.
 * @param {string} outDir
 */
export function writeDeclarations(entries, outDir) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ".");
  const emitting = { noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true };
  const program = ts.createProgram(entries, { ...options, ...emitting });

  // The set grows while it is walked.
  const reached = new Set(entries.map((entry) => resolve(entry)));
  for (const source of reached) {
    let text = "";
    program.emit(program.getSourceFile(source), (_, emitted) => (text = emitted));
    if (!text) throw new Error(`TypeScript gave no declarations for ${source}. Run tsc -p . to see why.`);
    for (const [, , path] of text.matchAll(RELATIVE_IMPORT)) reached.add(resolve(dirname(source), `${path}.ts`));

    const stem = join(outDir, relative(dirname(entries[0]), source)).replace(/\.ts$/, "");
    mkdirSync(dirname(stem), { recursive: true });
    writeFileSync(`${stem}.d.ts`, text.replace(RELATIVE_IMPORT, "$1$2.js$3"));
    writeFileSync(`${stem}.d.cts`, text.replace(RELATIVE_IMPORT, "$1$2.cjs$3"));
  }
}
