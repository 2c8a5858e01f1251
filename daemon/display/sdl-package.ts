/**
 * Provides a built @kmamal/sdl. Its own install script needs GitHub, so Questbox compiles the binding itself, once,
 * against the system's SDL2. The binding uses Node-API only, so one build serves every Node version.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const PACKAGE_ROOT = fileURLToPath(new URL('../../..', import.meta.url));
/** The build puts the sources here, because npm removes an optional package whose install script fails. */
const SOURCES = path.join(PACKAGE_ROOT, 'dist/vendor/kmamal-sdl');
const BINARY = 'dist/sdl.node';
const INSTALL_TOOLS = 'sudo apt-get install g++ libsdl2-dev';

const COMPILER_FLAGS = [
  '-std=c++17',
  '-O1',
  '-shared',
  '-fPIC',
  '-fvisibility=hidden',
  '-s',
  '-DNAPI_VERSION=8',
  '-DNAPI_CPP_EXCEPTIONS',
  '-DNODE_ADDON_API_DISABLE_DEPRECATED',
  '-DNODE_GYP_MODULE_NAME=sdl',
];

/** Names that the binding uses and older SDL releases lack. Those releases never send these events. */
const OLDER_SDL_SUPPORT = `#include <SDL.h>
#if !SDL_VERSION_ATLEAST(2, 28, 0)
#define SDL_DISPLAYEVENT_MOVED (SDL_DISPLAYEVENT_DISCONNECTED + 1)
#endif
#if !SDL_VERSION_ATLEAST(2, 30, 0)
#define SDL_CONTROLLERSTEAMHANDLEUPDATED (SDL_CONTROLLERSENSORUPDATE + 2)
#define SDL_GameControllerGetSteamHandle(controller) ((void) (controller), 0)
#endif
`;

/** The folder of a working @kmamal/sdl. The first call on a machine compiles it, which takes some seconds. */
export function sdlPackageDirectory(): string {
  const name = buildName();
  const folders = buildFolders();
  const built = folders.map((folder) => path.join(folder, name)).find(isBuilt);
  if (built) return built;

  let toolchain: Toolchain;
  try {
    toolchain = findToolchain();
  } catch (error) {
    const downloaded = downloadedPackage();
    if (downloaded) return downloaded;
    throw error;
  }
  const target = path.join(firstWritable(folders), name);
  build(toolchain, target);
  return target;
}

/** Where builds are looked for and kept, best first: beside the program one build serves every user. */
function buildFolders(): string[] {
  const { QUESTBOX_BUILD_CACHE, QUESTBOX_HOME, XDG_CACHE_HOME } = process.env;
  if (QUESTBOX_BUILD_CACHE) return [path.resolve(QUESTBOX_BUILD_CACHE)];
  return [
    path.join(PACKAGE_ROOT, 'build'),
    ...(QUESTBOX_HOME ? [path.resolve(QUESTBOX_HOME, 'cache/build')] : []),
    path.resolve(XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'questbox/build'),
  ];
}

function buildName(): string {
  const manifest = path.join(SOURCES, 'package.json');
  if (!fs.existsSync(manifest)) {
    throw new Error(
      `the sources of @kmamal/sdl are missing; run "npm run build" in a checkout, or install Questbox again with its optional packages`,
    );
  }
  const { version } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { version: string };
  const recipe = createHash('sha256').update(COMPILER_FLAGS.join(' ')).update(OLDER_SDL_SUPPORT).digest('hex');
  return `sdl-${version}-${process.platform}-${process.arch}-${recipe.slice(0, 8)}`;
}

function isBuilt(folder: string): boolean {
  return fs.existsSync(path.join(folder, BINARY));
}

/** The package as npm installed it, if its install script could download a binary. */
function downloadedPackage(): string | undefined {
  const modules = require.resolve.paths('@kmamal/sdl') ?? [];
  return modules.map((folder) => path.join(folder, '@kmamal/sdl')).find(isBuilt);
}

function firstWritable(folders: string[]): string {
  for (const folder of folders) {
    try {
      fs.mkdirSync(folder, { recursive: true });
      fs.accessSync(folder, fs.constants.W_OK);
      return folder;
    } catch {
      // A system-wide install is read-only for most users.
    }
  }
  throw new Error(
    `cannot build the SDL binding: no write access to ${folders.join(' or ')}; ` +
      'set QUESTBOX_BUILD_CACHE to a writable folder',
  );
}

interface Toolchain {
  compiler: string;
  sdlFlags: string[];
}

function findToolchain(): Toolchain {
  const compiler = process.env.CXX || 'g++';
  if (spawnSync(compiler, ['--version']).status !== 0) {
    throw new Error(`cannot build the SDL binding: the C++ compiler ${compiler} is missing; run "${INSTALL_TOOLS}"`);
  }
  const config = spawnSync('sdl2-config', ['--cflags', '--libs'], { encoding: 'utf8' });
  if (config.status !== 0) {
    throw new Error(`cannot build the SDL binding: the SDL2 headers are missing; run "${INSTALL_TOOLS}"`);
  }
  return { compiler, sdlFlags: config.stdout.trim().split(/\s+/) };
}

/** Builds in a folder of its own and renames it, so that no process ever sees half a build. */
function build(toolchain: Toolchain, target: string): void {
  process.stderr.write(`questbox: compiling the SDL binding into ${target} (first start only)\n`);
  const work = fs.mkdtempSync(`${target}.partial-`);
  try {
    copyFiles(SOURCES, work);
    compile(toolchain, work);
    fs.chmodSync(work, 0o755);
    // What is there without a binary was damaged, and would block the rename.
    if (fs.existsSync(target) && !isBuilt(target)) fs.rmSync(target, { recursive: true, force: true });
    try {
      fs.renameSync(work, target);
    } catch (error) {
      if (!isBuilt(target)) throw error;
    }
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/** Unlike fs.cpSync, does not carry over the read-only modes of a system-wide install. */
function copyFiles(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, copy] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isDirectory()) copyFiles(source, copy);
    else fs.writeFileSync(copy, fs.readFileSync(source));
  }
}

function compile({ compiler, sdlFlags }: Toolchain, folder: string): void {
  // As one unit the heavy Node-API headers are parsed once instead of for each of fifteen files.
  const files = fs.readdirSync(path.join(folder, 'src/native')).filter((file) => file.endsWith('.cpp'));
  const unit = OLDER_SDL_SUPPORT + files.map((file) => `#include "src/native/${file}"\n`).join('');
  fs.writeFileSync(path.join(folder, 'binding.cpp'), unit);
  fs.mkdirSync(path.join(folder, 'dist'));

  const includes = [
    path.dirname(require.resolve('node-addon-api')),
    path.join(path.dirname(require.resolve('node-api-headers')), 'include'),
  ].map((include) => `-I${include}`);
  const result = spawnSync(compiler, [...COMPILER_FLAGS, ...includes, 'binding.cpp', '-o', BINARY, ...sdlFlags], {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 64 << 20,
  });
  if (result.status === 0) {
    // A kiosk may lose power at any moment, and an empty binary under the final name would never be rebuilt.
    const binary = fs.openSync(path.join(folder, BINARY), 'r');
    fs.fsyncSync(binary);
    fs.closeSync(binary);
    return;
  }
  const cause =
    result.error?.message ??
    /^.*error.*$/m.exec(result.stderr)?.[0] ??
    `${compiler} ended with ${result.signal ?? `status ${result.status}`}`;
  throw new Error(`cannot build the SDL binding: ${cause}; it needs SDL 2.26 or later: run "${INSTALL_TOOLS}"`);
}
