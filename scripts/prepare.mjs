// npm's `prepare`: builds the package for `npm pack` and for an install from git, unless it is built already.
// It is JavaScript so that it can speak up where there is no shell to run the build.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { isStamped } from "./lib/stamp.mjs";

/** @param {string} reason */
function giveUp(reason) {
  console.error(`rollbook: ${reason}
rollbook: From git the package is built from source, which takes bash, a C linker, and rustup or micromamba.
rollbook: A tarball takes none of these: run "npm pack" in a checkout on a machine that has them, and install that file.`);
  process.exit(1);
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// npm 10 runs `prepare` for `npm pack` even when told to run no scripts.
if (process.env.npm_config_ignore_scripts !== "true" && !isStamped()) {
  // The build's own calls of npm must not take on how the package is being installed. What is packed is never a quick build.
  const unwanted = /^(npm_config_(global|location|prefix|omit|production|dry_run|json)|NODE_ENV|ROLLBOOK_QUICK)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !unwanted.test(name)));
  // Standard output is npm's: `npm pack` prints the tarball's name there.
  const { error, status } = spawnSync("bash", ["scripts/build"], { env, stdio: ["ignore", 2, 2] });
  if (error) giveUp(`bash could not be started (${error.message}). On Windows, use WSL.`);
  if (status !== 0) giveUp("The package could not be built, for the reason above.");
}
