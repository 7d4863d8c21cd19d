import js from "@eslint/js";

export default [
  { ignores: [".tools", "artifacts", "**/bin", "**/obj"] },
  js.configs.recommended,
  { rules: { curly: "error", eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  {
    // The page's scripts share one top level. The type checker, which sees them all, finds undefined names.
    files: ["src/**/Page/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
  {
    files: ["tests/Browser/*.mjs"],
    languageOptions: {
      globals: Object.fromEntries(
        ["console", "process", "document", "navigator", "performance", "requestAnimationFrame", "setTimeout", "Event"]
          .map((name) => [name, "readonly"])),
    },
  },
];
