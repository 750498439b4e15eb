// Runs a Node program afresh for each case without starting Node again.
// Usage: node main.js REQUESTS REPLIES file ENTRY
// oracles/external/warm_oracle.hpp has the protocol.
//
// Only code under vm's time limit can be stopped, so a case never returns to Node's event loop:
// its timers, file callbacks and standard input run from a loop of ours.
"use strict";

const fs = require("fs");
const path = require("path");
const vm = require("vm");
const { Run, Unsuited, takeOverProcess } = require("./run.js");
const { entryLoader } = require("./modules.js");
const { rememberSurroundings } = require("./surroundings.js");

const { readSync, writeSync } = fs;
const [requestsPath, repliesPath, , entry] = process.argv.slice(2);
const requests = fs.openSync(requestsPath, "r");
const replies = fs.openSync(repliesPath, "w");

function readRequest() {
  const chunk = Buffer.allocUnsafe(4000);
  for (let bytes = Buffer.alloc(0); ;) {
    const count = readSync(requests, chunk);
    if (count === 0) {
      return null;
    }
    bytes = Buffer.concat([bytes, chunk.subarray(0, count)]);
    const start = bytes.indexOf("\n") + 1;
    const [microseconds, wanted, size] = bytes.toString("latin1", 0, start).split(" ").map(Number);
    if (start > 0 && bytes.length === start + size) {
      const words = bytes.toString("utf8", start).split("\0").slice(0, -1);
      return { milliseconds: Math.min(Math.ceil(microseconds / 1000), 2 ** 31), wanted, words };
    }
  }
}

const timed = vm.createContext({ work: null });
const callWork = new vm.Script("work()");

function finishesWithin(milliseconds, work) {
  timed.work = work;
  try {
    callWork.runInContext(timed, { timeout: milliseconds });
    return true;
  } catch (error) {
    if (error && error.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      return false;
    }
    throw error;
  }
}

function serve() {
  const startArguments = [process.argv[0], path.resolve(entry)];
  const loadEntry = entryLoader(startArguments[1]);
  takeOverProcess();
  const restoreSurroundings = rememberSurroundings();
  writeSync(replies, "ready\n");
  for (let request = readRequest(); request; request = readRequest()) {
    process.argv = [...startArguments, ...request.words];
    const run = new Run(request.wanted);
    let isClean = true;
    if (!finishesWithin(request.milliseconds, () => run.toItsEnd(loadEntry))) {
      run.close("stopped");
      isClean = finishesWithin(100, () => run.dropPendingWork());
    }
    isClean = restoreSurroundings() && isClean;
    writeSync(replies, run.reply instanceof Unsuited ? `unsuited ${run.reply.message}\n`
      : `${run.reply}${isClean ? "" : " spent"}\n`);
  }
}

serve();
