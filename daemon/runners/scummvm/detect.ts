import { execFile } from 'node:child_process';
import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { setPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { KioskError, messageOf } from '../../errors.js';
import { findScummvm, privateFolders } from './program.js';

export { findScummvm } from './program.js';

const TIME_LIMIT_MS = 120_000;
const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;

export interface HostedGame {
  path: string;
  engine: string;
  /** ScummVM's `engine:game`. */
  gameId: string;
  description: string;
}

/** What the installed ScummVM finds in a folder tree; empty when it is not installed. */
export async function detectWithScummvm(root: string, signal?: AbortSignal): Promise<HostedGame[]> {
  const program = findScummvm();
  if (!program) return [];
  const folder = await realpath(root);
  const scratch = await mkdtemp(join(tmpdir(), 'questbox-detect-'));
  try {
    const table = await new Promise<string>((resolve, reject) => {
      const env = { ...process.env, ...privateFolders(scratch), SDL_VIDEODRIVER: 'dummy' };
      const args = [`--config=${join(scratch, 'scummvm.ini')}`, `--path=${folder}`, '--recursive', '--detect'];
      const options = { env, signal, timeout: TIME_LIMIT_MS, maxBuffer: MAX_OUTPUT_BYTES };
      const child = execFile(program, args, { ...options, killSignal: 'SIGKILL' }, (error, stdout) =>
        error
          ? reject(new KioskError('GameFailed', `ScummVM cannot search ${root}: ${messageOf(error)}`))
          : resolve(stdout),
      );
      if (child.pid) setPriority(child.pid, 19);
    });
    return table.split('\n').flatMap((line) => {
      const [, gameId, engine] = /^((\w+):\S+) /.exec(line) ?? [];
      const at = line.indexOf(` ${folder}`);
      if (!gameId || at < 0) return [];
      return [{ path: line.slice(at + 1), engine, gameId, description: line.slice(gameId.length, at).trim() }];
    });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
