// One case: its streams, its event loop and its end.
"use strict";

const { Console } = require("console");
const fs = require("fs");
const { Readable, Writable } = require("stream");
const { inspect, promisify } = require("util");

const { readSync, writeSync } = fs;
const now = () => Number(process.hrtime.bigint()) / 1e6;
const runTicks = process._tickCallback;
const neverSet = new Int32Array(new SharedArrayBuffer(4));

// Why a program cannot be run in this way.
class Unsuited extends Error {}

// Thrown through the program once it is over. If that catches it, nothing more of it gets out.
const over = new Error("the case is over");

let current = null;

class Run {
  constructor(wanted) {
    this.outputLeft = wanted;
    this.reply = null;
    this.isExiting = false;
    this.tasks = [];
    this.made = new Map();
    current = this;
  }

  close(reply) {
    this.reply = this.reply || reply;
  }

  throwIfOver() {
    if (this.reply) {
      throw over;
    }
  }

  noteWritten(descriptor, count) {
    this.outputLeft -= descriptor === 1 ? count : 0;
    if (this.outputLeft <= 0) {
      this.close("stopped");
    }
    this.throwIfOver();
    return count;
  }

  exit(code) {
    if (code !== undefined) {
      process.exitCode = code;
    }
    if (!this.isExiting && !this.reply) {
      this.isExiting = true;
      process.emit("exit", process.exitCode || 0);
    }
    this.close(`exit ${process.exitCode & 255}`);
    throw over;
  }

  fail(error) {
    if (error instanceof Unsuited) {
      this.close(error);
    }
    if (!this.reply && !process.emit("uncaughtException", error, "uncaughtException")) {
      writeSync(2, `${inspect(error)}\n`);
      this.exit(1);
    }
  }

  attempt(work) {
    try {
      work();
      return true;
    } catch (error) {
      try {
        this.fail(error);
      } catch (second) {
        this.close("exit 7");
      }
      return false;
    }
  }

  runTicks() {
    while (!this.attempt(runTicks));
  }

  dropPendingWork() {
    this.tasks = [];
    this.runTicks();
  }

  schedule(work, delay = 0, repeats = false) {
    const task = {
      work, delay, repeats, isAwaited: true,
      ref: () => Object.assign(task, { isAwaited: true }),
      unref: () => Object.assign(task, { isAwaited: false }),
    };
    this.throwIfOver();
    return this.enqueue(task);
  }

  enqueue(task) {
    task.due = now() + task.delay;
    const later = this.tasks.findIndex((other) => other.due > task.due);
    this.tasks.splice(later < 0 ? this.tasks.length : later, 0, task);
    return task;
  }

  hasWork() {
    return !this.reply && this.tasks.some((task) => task.isAwaited);
  }

  toItsEnd(start) {
    process.on("unhandledRejection", (error) => {
      if (process.listenerCount("unhandledRejection") === 1) {
        this.attempt(() => this.fail(error));
      }
    });
    for (let work = start; work; work = this.nextWork()) {
      this.attempt(work);
      this.runTicks();
    }
    const [awaited] = this.reply ? [] : process.getActiveResourcesInfo();
    if (awaited) {
      this.close(new Unsuited(`it waits for a ${awaited}`));
    }
    this.attempt(() => this.exit());
  }

  nextWork() {
    if (!this.reply && !this.hasWork()) {
      this.attempt(() => process.emit("beforeExit", process.exitCode || 0));
      this.runTicks();
    }
    if (!this.hasWork()) {
      return null;
    }
    const task = this.tasks.shift();
    Atomics.wait(neverSet, 0, 0, Math.max(task.due - now(), 0));
    if (task.repeats) {
      this.enqueue(task);
    }
    return task.work;
  }
}

function makeInput() {
  const input = new Readable({
    read() {
      current.schedule(() => {
        const chunk = Buffer.allocUnsafe(1 << 16);
        const count = readSync(0, chunk);
        this.push(count > 0 ? chunk.subarray(0, count) : null);
      });
    },
  });
  return Object.assign(input, { fd: 0, ref: () => input, unref: () => input });
}

function makeOutput(descriptor) {
  const output = new Writable({
    write(bytes, encoding, done) {
      fs.writeSync(descriptor, bytes);
      done();
    },
  });
  return Object.assign(output, { fd: descriptor });
}

// Each case gets its own, when it first asks.
function provide(owner, name, make) {
  Object.defineProperty(owner, name, {
    configurable: true,
    get: () => current.made.get(name) || current.made.set(name, make()).get(name),
    set: (value) => current.made.set(name, value),
  });
}

function takeOverFiles() {
  for (const name of ["writeSync", "writevSync", "writeFileSync", "appendFileSync"]) {
    const write = fs[name];
    fs[name] = (target, ...rest) => {
      current.throwIfOver();
      const count = write(target, ...rest);
      return count === undefined ? count : current.noteWritten(target, count);
    };
  }
  const { closeSync } = fs;
  fs.closeSync = (descriptor) => (descriptor > 2 ? closeSync(descriptor) : undefined);
  for (const name of ["access", "close", "fstat", "open", "read", "readFile", "stat", "write"]) {
    const callBack = (...words) => {
      const done = typeof words[words.length - 1] === "function" ? words.pop() : () => {};
      current.schedule(() => {
        let result;
        try {
          result = fs[`${name}Sync`](...words);
        } catch (error) {
          return done(error);
        }
        const buffers = name === "read" || name === "write" ? [words[1]] : [];
        return done(null, result, ...buffers);
      });
    };
    // Symbols tell promisify the names of the results.
    for (const symbol of Object.getOwnPropertySymbols(fs[name])) {
      callBack[symbol] = fs[name][symbol];
    }
    fs[name] = callBack;
  }
  for (const name of ["access", "readFile", "stat"]) {
    fs.promises[name] = promisify(fs[name]);
  }
}

function takeOverTimers() {
  const timer = (repeats) => (work, delay, ...words) =>
    current.schedule(() => work(...words), Math.max(Number(delay) || 1, 1), repeats);
  const clear = (task) => {
    current.tasks = current.tasks.filter((other) => other !== task);
  };
  Object.assign(global, {
    setTimeout: timer(false),
    setInterval: timer(true),
    setImmediate: (work, ...words) => current.schedule(() => work(...words)),
    clearTimeout: clear,
    clearInterval: clear,
    clearImmediate: clear,
  });
}

function takeOverProcess() {
  provide(process, "stdin", makeInput);
  provide(process, "stdout", () => makeOutput(1));
  provide(process, "stderr", () => makeOutput(2));
  provide(global, "console", () =>
    new Console({ stdout: process.stdout, stderr: process.stderr, ignoreErrors: false }));
  process.exit = (code) => current.exit(code);
  process.execArgv = [];
  takeOverFiles();
  takeOverTimers();
}

module.exports = { Run, Unsuited, takeOverProcess };
