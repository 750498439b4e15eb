// Loads a program's modules anew for each case.
"use strict";

const fs = require("fs");
const Module = require("module");
const path = require("path");
const { fileURLToPath, pathToFileURL } = require("url");
const vm = require("vm");
const { Unsuited } = require("./run.js");

// One of Node's own that is stopped while it loads would stay half loaded.
["buffer", "events", "os", "readline", "string_decoder", "tty"].forEach(require);

function isEsModule(file) {
  if (/\.[cm]js$/.test(file)) {
    return file.endsWith(".mjs");
  }
  for (let folder = file; folder !== path.dirname(folder);) {
    folder = path.dirname(folder);
    const description = path.join(folder, "package.json");
    if (fs.existsSync(description)) {
      return JSON.parse(fs.readFileSync(description, "utf8")).type === "module";
    }
  }
  return false;
}

function wrapExports(exports) {
  const names = Object.keys(exports).filter((name) => name !== "default");
  return new vm.SyntheticModule(["default", ...names], function fill() {
    this.setExport("default", exports);
    names.forEach((name) => this.setExport(name, exports[name]));
  });
}

const wrappedBuiltins = new Map();

async function runEsModule(entry) {
  const loaded = new Map();
  const load = (file) => {
    const url = pathToFileURL(file).href;
    return new vm.SourceTextModule(fs.readFileSync(file, "utf8"), {
      identifier: url,
      initializeImportMeta: (meta) =>
        Object.assign(meta, { url, filename: file, dirname: path.dirname(file) }),
      importModuleDynamically: (name, importer) => evaluate(find(name, importer)),
    });
  };
  const cached = (cache, key, make) => cache.get(key) || cache.set(key, make()).get(key);
  const find = (name, importer) => {
    if (Module.isBuiltin(name)) {
      return cached(wrappedBuiltins, name, () => wrapExports(require(name)));
    }
    if (!/^(\.|\/|file:)/.test(name)) {
      throw new Unsuited("it is an ES module that imports a package");
    }
    const file = fs.realpathSync(fileURLToPath(new URL(name, importer.identifier)));
    return cached(loaded, file, () => (isEsModule(file) ? load(file) : wrapExports(require(file))));
  };
  const evaluate = async (module) => {
    if (module.status === "unlinked") {
      await module.link(find);
    }
    await module.evaluate();
    return module;
  };
  await evaluate(cached(loaded, entry, () => load(entry)));
}

// Returns what starts the program.
function entryLoader(entry) {
  const file = require.resolve(entry);
  const start = isEsModule(file) ? () => runEsModule(file) : () => Module._load(file, null, true);
  return () => {
    Object.keys(require.cache).forEach((name) => delete require.cache[name]);
    module.children.length = 0;
    start();
  };
}

module.exports = { entryLoader };
