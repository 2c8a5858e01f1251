import { CHANNELS, SAMPLE_RATE } from './mixer.js';

export const WAV_HEADER_SIZE = 44;
export const BYTES_PER_FRAME = CHANNELS * 2;
const PCM = 1;

/** What precedes `frames` in a WAV file; of the mixer's output unless said otherwise. */
export function wavHeader(
  frames: number,
  { rate = SAMPLE_RATE, channels = CHANNELS, bytesPerSample = 2 } = {},
): Uint8Array {
  const frameSize = channels * bytesPerSample;
  const header = Buffer.alloc(WAV_HEADER_SIZE);
  header.write('RIFF____WAVEfmt ');
  header.writeUInt32LE(WAV_HEADER_SIZE - 8 + frames * frameSize, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(PCM, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * frameSize, 28);
  header.writeUInt16LE(frameSize, 32);
  header.writeUInt16LE(bytesPerSample * 8, 34);
  header.write('data', 36);
  header.writeUInt32LE(frames * frameSize, 40);
  return header;
}
