import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: [".tools", "**/target", "**/pkg", "**/dist", "crates/rollbook-wasm/js/{wire,requests}.ts"] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["tests/browser/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "AwaitExpression > CallExpression[callee.property.name='fill']",
          message: "People type key by key: use `type` or `fill` of harness.mjs.",
        },
      ],
    },
  },
];
