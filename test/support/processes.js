import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE_MS = 60_000;
const cleanUps = new WeakMap();

/** Runs `action` when the test ends, later ones first. */
export function atEnd(t, action) {
  if (!cleanUps.has(t)) {
    cleanUps.set(t, []);
    t.teardown(async () => {
      for (const each of cleanUps.get(t).reverse()) await each();
    });
  }
  cleanUps.get(t).push(action);
}

/** A folder for one test, with a path short enough for sockets. */
export function scratchFolder(t) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'kiosk-test-')));
  atEnd(t, () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Resolves to the first truthy result of `check`. `what` may be a function, to describe the last state. */
export async function waitFor(what, check, patienceMs = PATIENCE_MS) {
  for (const deadline = performance.now() + patienceMs; performance.now() < deadline;) {
    const checkedAt = performance.now();
    const result = await check();
    if (result) return result;
    // A check that starts programs must leave the machine to what it waits for.
    await delay(Math.min(Math.max(25, performance.now() - checkedAt), 200));
  }
  throw new Error(`gave up waiting for ${typeof what === 'function' ? what() : what}`);
}

/** The reason to skip a test that needs these programs, or false when all are installed. */
export function missingPrograms(...names) {
  const folders = process.env.PATH.split(':');
  const missing = names.filter((name) => !folders.some((folder) => fs.existsSync(path.join(folder, name))));
  return missing.length > 0 && `${missing.join(', ')} not installed`;
}

/** A child process and all that it has printed so far. */
export class Program {
  stderr = '';
  /** `{ status, signal }` once it has ended. */
  ending = undefined;
  #chunks = [];

  constructor([command, ...args], options) {
    this.child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
    this.child.stdout.on('data', (chunk) => this.#chunks.push(chunk));
    this.child.stderr.on('data', (chunk) => (this.stderr += chunk));
    this.child.on('error', (error) => (this.stderr += error.message));
    this.ended = new Promise((resolve) => {
      this.child.on('close', (status, signal) => resolve((this.ending = { status, signal })));
    });
  }

  get bytes() {
    return Buffer.concat(this.#chunks);
  }

  get stdout() {
    return this.bytes.toString();
  }

  /** Like `waitFor`, but fails at once, with the output, when the program ends first. */
  until(what, check) {
    const describe = () => `${what}; ${this.child.spawnfile} printed:\n${this.stdout.slice(-3000)}${this.stderr}`;
    return waitFor(describe, async () => {
      const { ending } = this;
      const result = await check();
      if (!result && ending) throw new Error(`it ended before ${describe()}`);
      return result;
    });
  }

  async stop(signal = 'SIGTERM') {
    this.child.kill(signal);
    const killer = setTimeout(() => this.child.kill('SIGKILL'), 10_000);
    await this.ended;
    clearTimeout(killer);
    return this.ending;
  }
}

/** Starts a program that is stopped when the test ends. */
export function start(t, command, options) {
  const program = new Program(command, options);
  atEnd(t, () => program.stop());
  return program;
}

/** Runs a program to its end. A failure is a result, not an exception. */
export async function run(command, options) {
  const program = new Program(command, { timeout: 2 * PATIENCE_MS, ...options });
  const { status } = await program.ended;
  return { status, stdout: program.stdout, stderr: program.stderr, bytes: program.bytes };
}
