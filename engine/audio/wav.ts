import { CHANNELS, SAMPLE_RATE } from './mixer.js';

export const WAV_HEADER_SIZE = 44;
export const BYTES_PER_FRAME = CHANNELS * 2;
const PCM = 1;

/** What precedes `frames` of the mixer's output in a WAV file. */
export function wavHeader(frames: number): Uint8Array {
  const header = Buffer.alloc(WAV_HEADER_SIZE);
  header.write('RIFF____WAVEfmt ');
  header.writeUInt32LE(WAV_HEADER_SIZE - 8 + frames * BYTES_PER_FRAME, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(PCM, 20);
  header.writeUInt16LE(CHANNELS, 22);
  header.writeUInt32LE(SAMPLE_RATE, 24);
  header.writeUInt32LE(SAMPLE_RATE * BYTES_PER_FRAME, 28);
  header.writeUInt16LE(BYTES_PER_FRAME, 32);
  header.writeUInt16LE(16, 34);
  header.write('data', 36);
  header.writeUInt32LE(frames * BYTES_PER_FRAME, 40);
  return header;
}
