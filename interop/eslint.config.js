import js from "@eslint/js";
import globals from "globals";

const pageLibraries = { preact: "readonly", preactHooks: "readonly", uPlot: "readonly" };

export default [js.configs.recommended, { languageOptions: { globals: { ...globals.node, ...globals.browser, ...pageLibraries } } }];
