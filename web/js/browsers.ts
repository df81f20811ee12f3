/** Which browsers Rollbook runs in. */

/** The smallest module with a SIMD instruction. */
const SIMD = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";

/** Why this browser cannot run Rollbook, if it cannot. */
export function whyUnfit(): string | undefined {
  const isFit =
    typeof WebAssembly === "object" &&
    WebAssembly.validate(Uint8Array.from(atob(SIMD), (letter) => letter.charCodeAt(0))) &&
    "adoptedStyleSheets" in document &&
    "canParse" in URL &&
    CSS.supports("selector(:has(a)) and (grid-template-columns: subgrid)");
  const needed = "Rollbook needs Chrome or Edge 120, Firefox 121, Safari 17, or a later version, with WebAssembly on.";
  return isFit ? undefined : `This browser is too old for Rollbook. ${needed}`;
}
