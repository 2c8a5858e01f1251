import fs from 'node:fs';
import path from 'node:path';
import { buildName, builtFolder, includeFlagOf, LIBRARY_FLAGS, PACKAGE_ROOT } from './native-build.js';

/** A small library in C++ of our own. The kiosk runs without any of them, with the limits that the docs name. */
export interface NativePart {
  title: string;
  /** Its folder in the package. */
  sources: string;
  binary: string;
  /** Besides SDL. */
  libraries?: string[];
}

export const NATIVE_PARTS = {
  textures: { title: 'the texture renderer', sources: 'daemon/display/native/textures', binary: 'textures.node' },
  wayland: {
    title: 'the link to Wayland',
    sources: 'daemon/display/native/wayland',
    binary: 'wayland.node',
    libraries: ['-lwayland-client'],
  },
  bridge: { title: 'the bridge to ScummVM', sources: 'daemon/runners/scummvm/native', binary: 'bridge.so' },
  rescan: { title: 'the search for sound devices', sources: 'daemon/display/native/rescan', binary: 'rescan.node' },
  lifeline: { title: 'the watchdog', sources: 'daemon/recovery/native', binary: 'lifeline.node' },
  allocator: { title: "the allocator's setting", sources: 'daemon/memory/native', binary: 'allocator.node' },
} satisfies Record<string, NativePart>;

const SHARED_HEADER = path.join(PACKAGE_ROOT, 'daemon/display/native/call.h');

/** SDL.h would include the processor's intrinsics, which take most of the compiler's time. */
const FLAGS = [...LIBRARY_FLAGS, '-DSDL_DISABLE_IMMINTRIN_H', '-DSDL_DISABLE_ARM_NEON_H'];

/** The path of the compiled part. The first call on a machine compiles it, in about a second. */
export function nativePart({ title, sources, binary, libraries = [] }: NativePart): string {
  const folder = path.join(PACKAGE_ROOT, sources);
  const files = fs
    .readdirSync(folder)
    .sort()
    .map((file) => path.join(folder, file));
  const inputs = [FLAGS.join(' '), ...[SHARED_HEADER, ...files].map((file) => fs.readFileSync(file))];
  const prepare = (): string[] => [
    ...FLAGS,
    includeFlagOf('node-api-headers', 'include'),
    ...files.filter((file) => file.endsWith('.cpp')),
    ...libraries,
  ];
  return path.join(builtFolder({ title, name: buildName(path.parse(binary).name, inputs), binary, prepare }), binary);
}
