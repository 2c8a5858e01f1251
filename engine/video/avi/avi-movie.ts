import type { SeekableStream } from '../../files/stream.js';
import type { Surface } from '../../graphics/surface.js';
import { BadFrame, type VideoCodec } from '../codecs/codec.js';
import { Movie, type SoundTrack } from '../movie.js';
import { unplayable } from '../video-file.js';
import { ChunkIndex, type StreamChunks } from './chunk-index.js';
import { readHeader, type StreamHeader } from './header.js';
import { AviSoundTrack } from './sound-track.js';
import { readVideoFormat } from './video-format.js';

const FRAME_RATES = { least: 0.01, most: 1000 };
const MAX_PALETTE_CHANGE_BYTES = 4 + 256 * 4;

export interface AviOptions {
  /** Replaces the file's own rate. */
  framesPerSecond?: number;
  /** Hears of the first damaged frame. The picture is then incomplete until the next key frame. */
  warn?: (message: string) => void;
}

/** The first video stream of an AVI file, and all its sound streams. Throws a `GameError` for one it cannot play. */
export class AviMovie extends Movie {
  readonly picture: Surface;
  readonly palette: Uint8Array;
  readonly framesPerSecond: number;
  override readonly delay: number;
  override readonly soundTrackCount: number;
  private readonly index: ChunkIndex;
  private readonly chunks: StreamChunks;
  private readonly codec: VideoCodec;
  private readonly soundStreams: StreamHeader[];
  private readonly firstPalette: Uint8Array;
  private paletteChangesMade = 0;
  private warn: AviOptions['warn'];

  constructor(
    private readonly file: SeekableStream,
    options: AviOptions = {},
  ) {
    super();
    const header = readHeader(file);
    const video = header.streams.find(({ type }) => type === 'vids');
    if (!video) throw file.damaged('it has no video stream');
    const rate = [options.framesPerSecond ?? 0, video.unitsPerSecond, 1e6 / header.microsecondsPerFrame].find(
      (rate) => rate >= FRAME_RATES.least && rate <= FRAME_RATES.most,
    );
    if (!rate) throw file.damaged(`its frame rate is not between ${FRAME_RATES.least} and ${FRAME_RATES.most}`);
    this.framesPerSecond = rate;
    this.delay = video.delay;
    this.warn = options.warn;
    ({ codec: this.codec, palette: this.firstPalette } = readVideoFormat(video.format, file));
    this.picture = this.codec.picture;
    this.palette = this.firstPalette.slice();
    this.soundStreams = header.streams.filter(({ type }) => type === 'auds');
    this.soundTrackCount = this.soundStreams.length;
    this.index = new ChunkIndex(file, header);
    this.chunks = this.index.streams[video.number];
    if (!this.hasFrame(0)) throw file.damaged('it has no frames');
  }

  get frameCount(): number {
    this.index.findUntil(() => false);
    return this.chunks.count;
  }

  override hasFrame(frame: number): boolean {
    return frame >= 0 && this.index.findUntil(() => frame < this.chunks.count);
  }

  override soundTrack(index: number): SoundTrack {
    if (!(index in this.soundStreams)) return super.soundTrack(index);
    return new AviSoundTrack(this.file, this.index, this.soundStreams[index]);
  }

  protected isKeyFrame(frame: number): boolean {
    // An empty chunk repeats the frame before.
    return this.chunks.sizeOf(frame) > 0 && (this.codec.hasOnlyKeyFrames || this.chunks.keyFrames.has(frame));
  }

  protected decode(frame: number): void {
    this.changePalette(frame);
    const size = this.chunks.sizeOf(frame);
    if (size === 0) return;
    try {
      this.codec.decode(this.file.readAt(this.chunks.starts[frame], size));
    } catch (error) {
      if (!(error instanceof BadFrame)) throw error;
      if (frame === 0) throw unplayable(this.file.name, `its first frame ${error.message}`);
      this.warn?.(`${this.file.name} is damaged: frame ${frame} ${error.message}`);
      this.warn = undefined;
    }
  }

  private changePalette(frame: number): void {
    const changes = this.chunks.paletteChanges;
    if (this.paletteChangesMade > 0 && changes[this.paletteChangesMade - 1].frame > frame) {
      this.palette.set(this.firstPalette);
      this.paletteChangesMade = 0;
    }
    while (this.paletteChangesMade < changes.length && changes[this.paletteChangesMade].frame <= frame) {
      const { start, size } = changes[this.paletteChangesMade++];
      const data = this.file.readAt(start, Math.min(size, MAX_PALETTE_CHANGE_BYTES));
      const end = Math.min(256, data[0] + (data[1] || 256));
      for (let colour = data[0], at = 4; colour < end && at + 3 <= data.length; colour++, at += 4) {
        this.palette.set(data.subarray(at, at + 3), colour * 3);
      }
    }
  }
}
