// rollbook.html: the whole page in one file, which runs from disk and may ask nothing of any network.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ASSETS, local, styles } from "./bundler.mjs";
import { integrityOf } from "./offline.mjs";

/**
 * @param {string} staging
 * @param {import("./bundler.mjs").Bundle} bundle
 */
export async function addSingleFile(staging, bundle) {
  const { outputFiles = [] } = await bundle({ entryPoints: [local("js/single/main.ts")], write: false });
  // esbuild has escaped any `</script`. A comment's opening would change how the rest is parsed.
  const [script, css] = [outputFiles[0].text.replaceAll("<!--", "\\x3C!--"), await styles("document")];
  const policy = `default-src 'none'; script-src '${integrityOf(script)}' 'wasm-unsafe-eval'; worker-src blob:; style-src '${integrityOf(css)}'; img-src data: blob:; base-uri 'none'; form-action 'none'`;
  // The element as one script, which Embed hands over.
  const element = await bundle({ entryPoints: [local("js/element/index.ts")], write: false });
  const parts = [...ASSETS, "element.js"].map(async (name) => {
    const bytes = ASSETS.includes(name)
      ? await readFile(join(staging, name))
      : Buffer.from(element.outputFiles?.[0].text ?? "");
    // js/single/main.ts unpacks the WebAssembly. A worker is made at once, so its script is not packed.
    return `<script type="text/plain" id="${name}">${(name.endsWith(".js") ? bytes : gzipSync(bytes)).toString("base64")}</script>`;
  });
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Rollbook</title>
<link rel="icon" href="data:image/svg+xml;base64,${await readFile(local("icon.svg"), "base64")}">
<style>${css}</style>
</head>
<body>
<div id="rollbook"><p>Rollbook is loading. It needs JavaScript, and Chrome or Edge 120, Firefox 121, Safari 17 or later.</p></div>
<script type="text/plain" id="workspace"></script>
${(await Promise.all(parts)).join("\n")}
<script type="module">${script}</script>
</body>
</html>
`;
  await writeFile(join(staging, "rollbook.html"), html);
}
