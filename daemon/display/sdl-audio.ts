import { CHANNELS, SAMPLE_RATE } from '../../engine/audio/mixer.js';
import { BYTES_PER_FRAME } from '../../engine/audio/wav.js';
import { loadSdl } from './sdl.js';
import type { AudioDevice } from './speaker.js';

const DEVICE_BUFFER_FRAMES = 1024;

/** Opens the default sound device. A kiosk without a display is silent too, unless $SDL_AUDIODRIVER asks for sound. */
export function openSdlAudio(hasDisplay: boolean): AudioDevice {
  if (!hasDisplay && !process.env.SDL_AUDIODRIVER)
    throw new Error('there is no display; set SDL_AUDIODRIVER to hear it');
  const { sdl } = loadSdl(['dummy']);
  if (!sdl.info.drivers.audio.current) throw new Error('SDL found no sound system');
  const device = sdl.audio.openDevice(
    { type: 'playback' },
    { channels: CHANNELS, frequency: SAMPLE_RATE, format: 's16', buffered: DEVICE_BUFFER_FRAMES },
  );
  device.play();
  return {
    get queuedFrames() {
      return device.queued / BYTES_PER_FRAME;
    },
    enqueue: (samples) => device.enqueue(Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength)),
    clear: () => device.clearQueue(),
    close: () => device.close(),
  };
}
