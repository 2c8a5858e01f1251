import { constants } from 'node:fs';
import { access, readdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { snapInstance } from '../snap/snapctl.js';
import { answers } from '../socket-probe.js';
import { finding, type Finding } from './finding.js';

const SOUND_DEVICES = '/dev/snd';

/** The user's own folder; the snap is given one inside it. */
function runtimeFolder(): string {
  const folder = process.env.XDG_RUNTIME_DIR;
  if (!folder) return `/run/user/${process.getuid?.()}`;
  return snapInstance() ? dirname(folder) : folder;
}

/** `driver` is what a running kiosk draws with. Without one, this looks for what a kiosk would find. */
export async function checkDisplay(driver: string | undefined): Promise<Finding> {
  if (driver === 'offscreen') {
    return finding(
      'display',
      'blocked',
      'the kiosk runs offscreen',
      'start a Wayland compositor; if the kiosk does not move there, start it again',
    );
  }
  if (driver) return finding('display', 'okay', `the kiosk draws on ${driver}`);
  const socket = resolve(runtimeFolder(), process.env.WAYLAND_DISPLAY || 'wayland-0');
  if (await answers(socket)) return finding('display', 'okay', `a Wayland compositor answers at ${socket}`);
  const inSnap = snapInstance() !== undefined;
  if (!inSnap && process.env.DISPLAY) return finding('display', 'note', 'only X11, where the kiosk is a window');
  const remedy = inSnap
    ? 'run: sudo snap install ubuntu-frame; sudo snap set ubuntu-frame daemon=true'
    : 'start one, or name its socket in $WAYLAND_DISPLAY';
  return finding('display', 'waiting', `no Wayland compositor at ${socket}`, remedy);
}

/** Looks without opening a device, which a game may be using. */
export async function checkAudio(): Promise<Finding> {
  for (const socket of ['pulse/native', 'pipewire-0'].map((name) => join(runtimeFolder(), name))) {
    if (await answers(socket)) return finding('audio', 'okay', `a sound server answers at ${socket}`);
  }
  for (const name of await readdir(SOUND_DEVICES).catch(() => [])) {
    const device = join(SOUND_DEVICES, name);
    const isUsable = /^pcm.*p$/.test(name) && (await access(device, constants.W_OK).catch(() => false)) !== false;
    if (isUsable) return finding('audio', 'okay', `there is a sound device, ${device}`);
  }
  const snap = snapInstance();
  const permit = snap ? `run: sudo snap connect ${snap}:alsa` : "add the kiosk's user to the group audio";
  return finding('audio', 'note', 'no sound device, so games are silent', `plug one in, and ${permit}`);
}
