import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Log } from '../log.js';
import type { Window } from './window.js';

const OFFSCREEN: Window = {
  driver: 'offscreen',
  size: { width: 1280, height: 720 },
  draw: () => undefined,
  showPointer: () => undefined,
  close: () => undefined,
};

/** SDL's video drivers that are worth trying, best first. */
function candidateDrivers(env: NodeJS.ProcessEnv): string[] {
  if (env.SDL_VIDEODRIVER) return /^(offscreen|dummy)$/.test(env.SDL_VIDEODRIVER) ? [] : [env.SDL_VIDEODRIVER];
  const defaultSocket = env.XDG_RUNTIME_DIR && existsSync(join(env.XDG_RUNTIME_DIR, 'wayland-0'));
  return [...(env.WAYLAND_DISPLAY || defaultSocket ? ['wayland'] : []), ...(env.DISPLAY ? ['x11'] : [])];
}

/** Wayland, else an X11 window, else no screen at all. A driver named in $SDL_VIDEODRIVER has no fallback. */
export async function openWindow(windowed: boolean, log: Log): Promise<Window> {
  const forced = process.env.SDL_VIDEODRIVER;
  const drivers = candidateDrivers(process.env);
  if (drivers.length > 0) {
    const window = (await import('./sdl-window.js')).openSdlWindow(drivers, windowed, log);
    if (window) return window;
    if (forced) throw new Error(`cannot open a ${forced} display; start the compositor, or unset SDL_VIDEODRIVER`);
  }
  log.warn('no Wayland or X11 display, so running offscreen; to see the screen, run `questbox screenshot screen.png`');
  return { ...OFFSCREEN };
}
