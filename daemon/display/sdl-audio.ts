import { createRequire } from 'node:module';
import { CHANNELS, SAMPLE_RATE } from '../../engine/audio/mixer.js';
import { BYTES_PER_FRAME } from '../../engine/audio/wav.js';
import { attempt } from '../errors.js';
import { NATIVE_PARTS, nativePart } from './native-parts.js';
import { loadSdl } from './sdl.js';
import type { AudioDevice } from './speaker.js';

const DEVICE_BUFFER_FRAMES = 1024;

/** native/rescan/rescan.cpp. */
interface Rescan {
  /** Looks for a sound system anew, and throws when there is none. No device may be open. */
  restart(): void;
  isGone(device: number): boolean;
}

let loaded: { rescan?: Rescan } | undefined;
let lastTryFailed = false;
let hasSoundSystem = false;

/** Opens the default sound device. A kiosk without a display is silent too, unless $SDL_AUDIODRIVER asks for sound. */
export function openSdlAudio(hasDisplay: boolean): AudioDevice {
  if (!hasDisplay && !process.env.SDL_AUDIODRIVER)
    throw new Error('there is no display; set SDL_AUDIODRIVER to hear it');
  const { sdl } = loadSdl(['dummy']);
  const { rescan } = (loaded ??= {
    rescan: attempt(() => createRequire(import.meta.url)(nativePart(NATIVE_PARTS.rescan)) as Rescan),
  });
  const mustRestart = lastTryFailed;
  lastTryFailed = true;
  if (mustRestart && rescan) rescan.restart();
  else if (!hasSoundSystem && !sdl.info.drivers.audio.current) throw new Error('SDL found no sound system');
  hasSoundSystem = true;
  const device = sdl.audio.openDevice(
    { type: 'playback' },
    { channels: CHANNELS, frequency: SAMPLE_RATE, format: 's16', buffered: DEVICE_BUFFER_FRAMES },
  );
  device.play();
  lastTryFailed = false;
  return {
    get queuedFrames() {
      // SDL goes on taking sound for a device that has gone, and says nothing.
      lastTryFailed = rescan?.isGone(device.id) ?? false;
      if (lastTryFailed) throw new Error('the sound device has gone away');
      return device.queued / BYTES_PER_FRAME;
    },
    enqueue: (samples) => device.enqueue(Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength)),
    clear: () => device.clearQueue(),
    close: () => device.close(),
  };
}
