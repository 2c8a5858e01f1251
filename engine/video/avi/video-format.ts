import type { SeekableStream } from '../../files/stream.js';
import { Cinepak } from '../codecs/cinepak.js';
import type { FrameFormat, VideoCodec } from '../codecs/codec.js';
import { MotionJpeg } from '../codecs/jpeg.js';
import { rawRgbCodec, RawYuv, YUV_LAYOUTS } from '../codecs/raw.js';
import { RunLengths } from '../codecs/run-lengths.js';
import { VideoOne } from '../codecs/video-one.js';
import { fourCC, uint16, uint32, unplayable } from '../video-file.js';

const BITMAP_HEADER_SIZE = 40;
export const MAX_SIDE = 4096;
export const MAX_PIXELS = 4096 * 2304;
/** The first compression codes are numbers, and not names. */
const NUMBERED_CODECS = ['DIB ', 'MRLE', 'MRLE', 'BITFIELDS'];
const GREEN_OF_RGB555 = 0x3e0;

const KNOWN_CODECS: [RegExp, string][] = [
  [/^(H264|X264|AVC1)$/, 'H.264'],
  [/^(H265|HEVC|HVC1|HEV1)$/, 'H.265'],
  [/^(FMP4|XVID|DIVX|DX50|MP4V)$/, 'MPEG-4'],
  [/^(DIV3|MP4[23]|MPG4)$/, 'Microsoft MPEG-4'],
  [/^MPG[12]$/, 'MPEG'],
  [/^IV\d\d$/, 'Indeo'],
  [/^WMV\d$/, 'Windows Media'],
  [/^VP\d/, 'VPx'],
  [/^DVSD$/, 'DV'],
  [/^DUCK$/, 'TrueMotion'],
  [/^(HFYU|FFVH)$/, 'HuffYUV'],
];

/** The codec and the first palette that a BITMAPINFO asks for. */
export function readVideoFormat(info: Uint8Array, file: SeekableStream): { codec: VideoCodec; palette: Uint8Array } {
  if (info.length < BITMAP_HEADER_SIZE) throw file.damaged('its video stream has no format');
  const [width, signedHeight, depth] = [uint32(info, 4) | 0, uint32(info, 8) | 0, uint16(info, 14)];
  const height = Math.abs(signedHeight);
  if (width < 1 || height < 1) throw file.damaged(`its frames are ${width}x${height}`);
  if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_PIXELS) {
    throw unplayable(file.name, `${width}x${height} is larger than ${MAX_SIDE}x${MAX_PIXELS / MAX_SIDE}`);
  }
  const tag = NUMBERED_CODECS.at(uint32(info, 16)) ?? fourCC(info, 16);
  const codec = createCodec(tag.toUpperCase(), { width, height, depth, isTopDown: signedHeight < 0 }, info);
  if (!codec) throw unplayable(file.name, `its video codec, ${describe(tag, depth)}, is not supported`);
  return { codec, palette: readPalette(info, depth) };
}

function createCodec(tag: string, format: FrameFormat, info: Uint8Array): VideoCodec | undefined {
  switch (tag) {
    case 'DIB ':
    case 'RGB ':
    case 'RAW ':
    case 'RGB\x0f':
      return rawRgbCodec(format, 5);
    case 'RGB\x10':
      return rawRgbCodec(format, 6);
    case 'BITFIELDS':
      return rawRgbCodec(format, uint32(info, BITMAP_HEADER_SIZE + 4) === GREEN_OF_RGB555 ? 5 : 6);
    case 'MRLE':
    case 'RLE ':
    case 'RLE4':
    case 'RLE8':
      return format.depth === 4 || format.depth === 8 ? new RunLengths(format) : undefined;
    case 'CRAM':
    case 'MSVC':
    case 'WHAM':
      return new VideoOne(format);
    case 'CVID':
      return new Cinepak(format);
    case 'MJPG':
    case 'JPEG':
    case 'AVRN':
    case 'DMB1':
      return new MotionJpeg(format);
    default: {
      const layout = YUV_LAYOUTS.get(tag);
      return layout && new RawYuv(format, layout);
    }
  }
}

function describe(tag: string, depth: number): string {
  if (NUMBERED_CODECS.includes(tag)) return `${tag === 'MRLE' ? 'RLE' : 'raw'} at ${depth} bits a pixel`;
  const printable = tag.replace(/[^ -~]/g, '?').trim();
  const name = KNOWN_CODECS.find(([pattern]) => pattern.test(tag.toUpperCase()))?.[1];
  return name ? `${name} (${printable})` : `"${printable}"`;
}

/** The colours that follow the header, or a ramp of greys when there are none. */
function readPalette(info: Uint8Array, depth: number): Uint8Array {
  const palette = new Uint8Array(256 * 3);
  if (depth > 8) return palette;
  const stated = Math.min(uint32(info, 32) || 2 ** depth, 256);
  const count = Math.min(stated, (info.length - BITMAP_HEADER_SIZE) >> 2);
  if (count === 0) return palette.map((_, at) => Math.min(255, (Math.floor(at / 3) * 255) / (2 ** depth - 1)));
  // Some writers count the colours in the header's size, and some put the codec's own data before them.
  const start = Math.max(BITMAP_HEADER_SIZE, Math.min(uint32(info, 0), info.length - count * 4));
  for (let colour = 0, at = start; colour < count; colour++, at += 4) {
    palette.set([info[at + 2], info[at + 1], info[at]], colour * 3);
  }
  return palette;
}
