import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** The folder that holds all state. */
export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  // Inside another snap's terminal, SNAP_COMMON is that snap's folder.
  const snapFolder = !env.SNAP_NAME || env.SNAP_NAME.startsWith('questbox') ? env.SNAP_COMMON : undefined;
  const dataFolder = env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return resolve(env.QUESTBOX_HOME || snapFolder || join(dataFolder, 'questbox'));
}

export function settingsPath(chosen?: string): string {
  return resolve(chosen ?? join(homeFolder(), 'questbox.ini'));
}
