import type { Kiosk, KioskStatus } from '../kiosk.js';
import { packageVersion } from '../version.js';
import { variant } from './wire.js';

/** Each name with its D-Bus type. */
export type Arguments = Record<string, string>;

export interface Method {
  takes?: Arguments;
  /** At most one. */
  gives?: Arguments;
  /** Whether every user of the system bus may call it. */
  public?: boolean;
  run(kiosk: Kiosk, ...args: string[]): unknown;
}

export interface Property {
  type: string;
  /** Changes too often to be announced. */
  silent?: boolean;
  read(status: KioskStatus): string | number | bigint;
}

const VERSION = packageVersion();

export const METHODS: Record<string, Method> = {
  ListGames: {
    gives: { games: 'aa{sv}' },
    public: true,
    run: (kiosk) =>
      kiosk.listGames().map(({ target, description, engine, version, path }) => ({
        target: variant('s', target),
        description: variant('s', description),
        engine: variant('s', engine),
        version: variant('s', version),
        path: variant('s', path),
      })),
  },
  Play: { takes: { target: 's' }, run: (kiosk, target) => kiosk.play(target) },
  Stop: { run: (kiosk) => kiosk.stop() },
  Pause: { run: (kiosk) => kiosk.setPaused(true) },
  Resume: { run: (kiosk) => kiosk.setPaused(false) },
  AddGames: { takes: { path: 's' }, gives: { targets: 'as' }, run: (kiosk, path) => kiosk.addGames(path) },
  RemoveGame: { takes: { target: 's' }, run: (kiosk, target) => kiosk.removeGame(target) },
  Set: { takes: { key: 's', value: 's' }, run: (kiosk, key, value) => kiosk.setSetting(key, value) },
  Get: { takes: { key: 's' }, gives: { value: 's' }, run: (kiosk, key) => kiosk.getSetting(key) },
  Reload: { run: (kiosk) => kiosk.reloadSettings() },
  Diagnose: {
    gives: { findings: 'a(ssss)' },
    run: async (kiosk) =>
      (await kiosk.diagnose()).map(({ check, status, summary, remedy }) => [check, status, summary, remedy]),
  },
  Screenshot: {
    gives: { png: 'ay' },
    async run(kiosk) {
      const picture = await kiosk.screenshot();
      return (await import('../png.js')).encodePng(picture);
    },
  },
  SendInput: { takes: { step: 's' }, run: (kiosk, step) => kiosk.sendInput(step) },
  Save: { takes: { name: 's' }, run: (kiosk, name) => kiosk.save(name) },
  Restore: { takes: { name: 's' }, run: (kiosk, name) => kiosk.restore(name) },
};

export const KIOSK_PROPERTIES: Record<string, Property> = {
  State: { type: 's', read: ({ state }) => state },
  CurrentGame: { type: 's', read: ({ target }) => target },
  PixelFormat: { type: 's', read: ({ mode }) => mode.format.name },
  MaxFps: { type: 'u', read: ({ mode }) => mode.maxFps },
  Volume: { type: 'u', read: ({ volume }) => volume },
  Version: { type: 's', read: () => VERSION },
  FramesPresented: { type: 't', silent: true, read: ({ framesPresented }) => BigInt(framesPresented) },
};

export const SIGNALS = {
  GameStarted: { target: 's' },
  GameStopped: { target: 's', reason: 's' },
  LibraryChanged: {},
} satisfies Record<string, Arguments>;

export function signatureOf(args: Arguments = {}): string {
  return Object.values(args).join('');
}
