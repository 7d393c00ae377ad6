import js from "@eslint/js";
import globals from "globals";

const fromBuild = { RELEASE: false, RELEASE_FILES: false, ON_DEMAND_FILES: false, ANSWER_WASM: false, PAGE_WASM: false, DESK_WASM: false, PAGE_SCRIPT: false, PAGE_STYLES: false, PDF_WASM: false, FILES_WASM: false };

export default [
  { ignores: ["**/dist", "**/target", "test-results"] },
  js.configs.recommended,
  { files: ["static/**"], languageOptions: { globals: { ...globals.browser, ...fromBuild } } },
  { files: ["scripts/**", "*.js"], languageOptions: { globals: globals.node } },
  { files: ["tests/**", "benches/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
