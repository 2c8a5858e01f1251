import type { SeekableStream } from '../../files/stream.js';
import { imaAdpcm, microsoftAdpcm, pcm, type SoundCodec } from '../codecs/sound.js';
import type { SoundPage, SoundTrack } from '../movie.js';
import { uint16, uint32, unplayable } from '../video-file.js';
import type { ChunkIndex, StreamChunks } from './chunk-index.js';
import type { StreamHeader } from './header.js';

const Tag = { pcm: 1, microsoftAdpcm: 2, float: 3, imaAdpcm: 0x11, extensible: 0xfffe } as const;
const WAVE_FORMAT_SIZE = 18;
const KNOWN_CODECS: Partial<Record<number, string>> = {
  0x06: 'A-law',
  0x07: 'mu-law',
  0x31: 'GSM',
  0x50: 'MP2',
  0x55: 'MP3',
  0xff: 'AAC',
  0x160: 'Windows Media',
  0x161: 'Windows Media',
  0x2000: 'AC-3',
  0x2001: 'DTS',
  0x566f: 'Vorbis',
  0xf1ac: 'FLAC',
};
const MAX_CHANNELS = 8;
const RATES = { least: 1000, most: 384_000 };
const PAGE_FRAMES = 4096;

/** A sound stream, taken as one run of blocks however its chunks cut it. */
export class AviSoundTrack implements SoundTrack {
  readonly rate: number;
  readonly channels: number;
  readonly delay: number;
  private readonly codec: SoundCodec;
  private readonly chunks: StreamChunks;
  private readonly blocksPerPage: number;

  constructor(
    private readonly file: SeekableStream,
    private readonly index: ChunkIndex,
    { number, format, delay }: StreamHeader,
  ) {
    [this.channels, this.rate, this.delay] = [uint16(format, 2), uint32(format, 4), delay];
    if (this.channels < 1 || this.channels > MAX_CHANNELS || this.rate < RATES.least || this.rate > RATES.most) {
      throw file.damaged(`its sound has ${this.channels} channels at ${this.rate} Hz`);
    }
    const tag = uint16(format, uint16(format, 0) === Tag.extensible ? 24 : 0);
    const codec = createCodec(tag, format);
    if (!codec) {
      const name = KNOWN_CODECS[tag] ?? `0x${tag.toString(16).padStart(4, '0')} at ${uint16(format, 14)} bits`;
      throw unplayable(file.name, `its sound codec, ${name}, is not supported`);
    }
    this.codec = codec;
    this.chunks = index.streams[number];
    this.blocksPerPage = Math.ceil(PAGE_FRAMES / codec.framesIn(codec.blockSize));
  }

  get frameCount(): number {
    this.index.findUntil(() => false);
    return this.framesIn(this.chunks.byteCount);
  }

  pageAt(frame: number): SoundPage | undefined {
    const { codec, channels } = this;
    const pageBytes = this.blocksPerPage * codec.blockSize;
    const pageFrames = this.framesIn(pageBytes);
    const page = Math.floor(frame / pageFrames);
    const bytes = this.read(page * pageBytes, pageBytes);
    const [first, count] = [page * pageFrames, this.framesIn(bytes.length)];
    if (frame >= first + count) return undefined;
    const samples = new Int16Array(count * channels);
    codec.decode(bytes, samples);
    return { first, samples };
  }

  private framesIn(bytes: number): number {
    const { codec } = this;
    const { blockSize } = codec;
    return Math.floor(bytes / blockSize) * codec.framesIn(blockSize) + codec.framesIn(bytes % blockSize);
  }

  private read(from: number, length: number): Uint8Array {
    const { chunks } = this;
    this.index.findUntil(() => chunks.byteCount >= from + length);
    const bytes = new Uint8Array(Math.max(0, Math.min(length, chunks.byteCount - from)));
    for (let filled = 0; filled < bytes.length;) {
      const chunk = chunks.chunkAt(from + filled);
      const skipped = from + filled - chunks.bytesBefore(chunk);
      const wanted = Math.min(chunks.sizeOf(chunk) - skipped, bytes.length - filled);
      bytes.set(this.file.readAt(chunks.starts[chunk] + skipped, wanted), filled);
      filled += wanted;
    }
    return bytes;
  }
}

function createCodec(tag: number, format: Uint8Array): SoundCodec | undefined {
  const [channels, blockSize, bits] = [uint16(format, 2), uint16(format, 12), uint16(format, 14)];
  let codec: SoundCodec | undefined;
  if (tag === Tag.pcm && [8, 16, 24, 32].includes(bits)) codec = pcm(channels, bits / 8, false);
  if (tag === Tag.float && bits === 32) codec = pcm(channels, 4, true);
  if (tag === Tag.imaAdpcm && bits === 4) codec = imaAdpcm(channels, blockSize);
  if (tag === Tag.microsoftAdpcm && channels <= 2) {
    const extra = format.subarray(uint16(format, 0) === Tag.extensible ? format.length : WAVE_FORMAT_SIZE);
    codec = microsoftAdpcm(channels, blockSize, extra);
  }
  return codec?.framesIn(codec.blockSize) ? codec : undefined;
}
