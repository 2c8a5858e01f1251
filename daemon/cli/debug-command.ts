import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline/promises';
import type { KioskClient } from '../control/client.js';
import { attempt, messageOf } from '../errors.js';
import { print, type Options } from './command.js';

const HISTORY_SIZE = 500;
const CLEAR_LINE = '\r\x1b[K';

/** Runs one command; or without one, those of standard input, with history and completion on a terminal. */
export async function debug(kiosk: KioskClient, words: string[], options: Options): Promise<void> {
  const run = async (line: string): Promise<void> => {
    const output = (await kiosk.call('Debug', line)) as string;
    if (options.json) print(options, output, []);
    else write(output);
  };
  if (words.length > 0) return run(words.join(' '));

  const terminal = process.stdin.isTTY && process.stdout.isTTY;
  let isRunning = false;
  const { gone } = await kiosk.listen('DebugHalted', (where) => {
    // A command that halts the game says where itself.
    if (isRunning) return;
    if (terminal) process.stdout.write(CLEAR_LINE);
    write(where as string);
    if (terminal) reader.prompt(true);
  });
  const reader = createInterface({
    input: process.stdin,
    output: terminal ? process.stdout : undefined,
    prompt: 'debug> ',
    history: terminal ? (attempt(() => readFileSync(historyPath(), 'utf8').split('\n')) ?? []) : [],
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    completer: async (line: string): Promise<[string[], string]> => [
      (await kiosk.call('CompleteDebug', line).catch(() => [])) as string[],
      line.slice(line.lastIndexOf(' ') + 1),
    ],
  }).on('history', storeHistory);

  const converse = async (): Promise<void> => {
    if (terminal) write('`help` lists the commands. Ctrl+D leaves, and the game goes on.');
    reader.prompt();
    for await (const line of reader) {
      if (line.trim() === 'exit') break;
      isRunning = true;
      if (!/^\s*(#|$)/.test(line)) {
        await run(line).catch((error: unknown) => {
          if (!terminal) throw error;
          write(messageOf(error));
        });
      }
      isRunning = false;
      reader.prompt();
    }
  };
  await Promise.race([converse(), gone]).finally(() => reader.close());
}

/** A game's text must not be able to drive the terminal. */
function write(text: string): void {
  if (text !== '') process.stdout.write(`${text.trimEnd().replace(/[^\P{Cc}\n\t]/gu, '?')}\n`);
}

function historyPath(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'questbox', 'debug-history');
}

/** A home that cannot be written costs only the history. */
function storeHistory(lines: string[]): void {
  attempt(() => {
    mkdirSync(dirname(historyPath()), { recursive: true });
    writeFileSync(historyPath(), lines.join('\n'), { mode: 0o600 });
  });
}
