// For Debian's eslint 6, which scripts/lint.sh runs.
"use strict";

const fs = require("fs");
const path = require("path");

function scriptsUnder(folder) {
  return fs.readdirSync(path.join(__dirname, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return scriptsUnder(name);
    return name.endsWith(".js") ? [name] : [];
  });
}

function topLevelNames(file) {
  const declaration = /^(?:async function|function|class|const|let) (\w+)/gm;
  const text = fs.readFileSync(path.join(__dirname, file), "utf8");
  return [...text.matchAll(declaration)].map((match) => match[1]);
}

// A page's scripts are joined into one, so each may use what the others declare.
const pageScripts = scriptsUnder("cli");
const pageOverrides = pageScripts.map((file) => {
  const names = pageScripts.filter((other) => other !== file).flatMap(topLevelNames);
  return {
    files: [file],
    env: { browser: true },
    globals: Object.fromEntries(names.map((name) => [name, "readonly"])),
    rules: {
      "no-unused-vars": ["error", { vars: "local" }],
      "no-redeclare": ["error", { builtinGlobals: false }],
    },
  };
});

module.exports = {
  root: true,
  extends: "eslint:recommended",
  env: { es2020: true },
  parserOptions: { ecmaVersion: 2022 },
  rules: {
    camelcase: ["error", { properties: "never", ignoreDestructuring: true }],
    eqeqeq: "error",
    "no-eval": "error",
    "no-var": "error",
    "prefer-const": "error",
    semi: "error",
  },
  overrides: [
    { files: ["*.js", "*.cjs", "*.mjs"], excludedFiles: "cli/**", env: { node: true } },
    { files: ["*.mjs"], parserOptions: { sourceType: "module" } },
    ...pageOverrides,
  ],
};
