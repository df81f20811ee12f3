// What the package's tests share: empty folders outside the checkout, the tarball, and the levels to expect.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const CASE = join(ROOT, "tests/cases/eua-one-roll");

/** The rows of the case's expected levels, which begin on 2020-08-14: date, spot, excess return, total return. */
export const EXPECTED = readFileSync(join(CASE, "expected-levels.csv"), "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(","));

/** Asserts that `text` is a level that agrees with `expected`, by default the case's last total return. */
export function assertLevel(/** @type {string} */ text, expected = EXPECTED.at(-1)[3]) {
  assert.ok(Math.abs(Number(text) - Number(expected)) < 1e-10, `expected ${expected}, got ${text}`);
}

/** A module for Node that prints the case's last total return from prices.csv and rates.csv. */
export const NODE_PROGRAM = `import { readFileSync } from "node:fs";
import { calculate } from "rollbook";

const files = ["prices.csv", "rates.csv"].map((name) => ({ name, data: readFileSync(name) }));
const { levels } = await calculate({ index: "ice-eua", files, start: "2020-08-14" });
console.log(levels.totalReturn.at(-1));
`;

/** A user's environment: without the checkout's own tools, or what a calling npm or test runner has set. */
const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NODE_TEST_|npm_(package|lifecycle|config_local))/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(join(ROOT, "node_modules")))
    .join(delimiter),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
};

const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), "rollbook-")));
process.on("exit", () => process.env.ROLLBOOK_KEEP || rmSync(SCRATCH, { recursive: true, force: true }));

/** A new empty folder outside the checkout, with a space in its path unless told otherwise. It goes when the tests end. */
export class Folder {
  constructor(prefix = "a project ") {
    this.path = mkdtempSync(join(SCRATCH, prefix));
  }

  /** @param {string} name */
  at(name) {
    return join(this.path, name);
  }

  /** @param {string} name */
  read(name) {
    return readFileSync(this.at(name), "utf8");
  }

  /** @param {Record<string, string | Uint8Array>} files */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.at(name)), { recursive: true });
      writeFileSync(this.at(name), content);
    }
    return this;
  }

  /** Copies in the case's prices.csv and rates.csv. */
  addData(folder = ".") {
    for (const name of ["prices.csv", "rates.csv"]) cpSync(join(CASE, name), this.at(join(folder, name)));
    return this;
  }

  /** @param {string[]} command @param {NodeJS.ProcessEnv} [env] */
  start([program, ...args], env = {}) {
    return spawn(program, args, { cwd: this.path, env: { ...USER_ENV, ...env } });
  }

  /**
   * Runs a program here, however it ends.
   * @param {string[]} command
   * @param {{ env?: NodeJS.ProcessEnv, input?: string }} [options]
   * @returns {Promise<{ status: number | null, stdout: string, stderr: string }>}
   */
  attempt(command, { env, input } = {}) {
    const child = this.start(command, env);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    child.stdin.end(input);
    return new Promise((resolve, reject) =>
      child.on("error", reject).on("close", (status) => resolve({ status, ...output })),
    );
  }

  /** Runs a program that must succeed, and gives its output. @param {string[]} command @param {NodeJS.ProcessEnv} [env] */
  async run(command, env) {
    const { status, stdout, stderr } = await this.attempt(command, { env });
    assert.equal(status, 0, `${command.join(" ")}\n${stdout}\n${stderr}`);
    return stdout;
  }
}

/** @type {Promise<string> | undefined} */
let packed;

/** Packs pkg/ as it is, once, and gives the tarball's path. */
export function tarball() {
  const pack = async () => {
    const folder = new Folder("tarball-");
    return folder.at((await folder.run(["npm", "pack", "--silent", "--ignore-scripts", ROOT])).trim());
  };
  return (packed ??= pack());
}

/** Installs the tarball and any `others` in a folder. @param {Folder} folder @param {string[]} others */
export async function install(folder, ...others) {
  folder.write({ "package.json": '{ "private": true }\n' });
  await folder.run(["npm", "install", others.length ? "--prefer-offline" : "--offline", await tarball(), ...others]);
  return folder;
}
