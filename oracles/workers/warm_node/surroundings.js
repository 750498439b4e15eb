// What a program may change outside its own modules, and how to change it back.
"use strict";

const fs = require("fs");

const classes = [Object, Function, Array, String, Number, BigInt, Map, Set, Error, Promise, Buffer];
const prototypes = classes.map((one) => one.prototype);
const shared = [global, process, fs, Math, JSON, ...classes, ...prototypes];

function restoreProperties(owner, properties) {
  let isRestored = true;
  for (const [key, before] of properties) {
    if (before.writable && !Object.is(owner[key], before.value)) {
      isRestored = Reflect.defineProperty(owner, key, before) && isRestored;
    }
  }
  const keys = Reflect.ownKeys(owner);
  const added = keys.length === properties.size ? [] : keys.filter((key) => !properties.has(key));
  return added.every((key) => Reflect.deleteProperty(owner, key)) && isRestored;
}

// Returns what restores them, and says whether it could.
function rememberSurroundings() {
  const environment = { ...process.env };
  const folder = process.cwd();
  const reset = () => {
    process.removeAllListeners();
    process.exitCode = undefined;
    process.env = { ...environment };
    if (process.cwd() !== folder) {
      process.chdir(folder);
    }
  };
  reset();
  const remembered = shared.map((owner) => [owner, new Map(Reflect.ownKeys(owner).map(
    (key) => [key, Reflect.getOwnPropertyDescriptor(owner, key)]))]);
  return () => {
    const isRestored = remembered.every((pair) => restoreProperties(...pair));
    reset();
    return isRestored;
  };
}

module.exports = { rememberSurroundings };
