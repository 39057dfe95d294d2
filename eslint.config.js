const globals = require("globals");

module.exports = [
  require("@eslint/js").configs.recommended,
  {
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" },
  },
  { files: ["**/*.cjs", "eslint.config.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
];
