import { realpath } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { KioskError, messageOf } from '../errors.js';
import { plainValue } from '../settings/ini-document.js';
import { readSections, take, warnOfBadValue, warnOfNoFolder, warnOfRest } from './foreign-config.js';
import type { ForeignConfig, ForeignGame, Section, Translated, Warn } from './foreign-config.js';
import { encodingWarning, readTextFile } from './text-file.js';

const MAX_INCLUDE_DEPTH = 16;
const MAX_INCLUDES = 256;
const MAX_TOTAL_MIB = 2;
/** No header can have this name. */
const GENERAL = '[general]';
/** Such as `view (1,2)(*) = gray;`, which recolours a resource. */
const RECOLOURING = /^(view|pic|cursor)\s*[(=*]/i;
const PIXEL_FORMATS = new Map([
  ['16', 'rgb565'],
  ['24', '8888'],
  ['32', '8888'],
]);

/** A config's lines with each `%include` replaced by those of its file. */
class Expansion {
  readonly lines: { text: string; where: string }[] = [];
  private includes = 0;
  private length = 0;

  constructor(private readonly warn: Warn) {}

  /** `chain` is the real paths of the files being read, this one last. */
  async add(path: string, contents: string, chain: readonly string[]): Promise<void> {
    if ((this.length += contents.length) > MAX_TOTAL_MIB * 2 ** 20) {
      throw new KioskError('LimitExceeded', `${chain[0]} is larger than ${MAX_TOTAL_MIB} MiB with what it includes`);
    }
    const lines = (contents.endsWith('\x1a') ? contents.slice(0, -1) : contents).split(/\r{0,2}\n|\r/);
    for (const [index, written] of lines.entries()) {
      const [text, where] = [written.trim(), `${path} line ${index + 1}`];
      if (/^%\s*include/i.test(text)) await this.include(text.replace(/^%\s*include/i, '').trim(), path, where, chain);
      else if (text !== '')
        this.lines.push({ text: RECOLOURING.test(text) ? `${RECOLOURING.exec(text)?.[1]}(...)=` : text, where });
    }
  }

  private async include(operand: string, from: string, where: string, chain: readonly string[]): Promise<void> {
    if (++this.includes > MAX_INCLUDES || chain.length > MAX_INCLUDE_DEPTH) {
      const limits = `${MAX_INCLUDES} files, and ${MAX_INCLUDE_DEPTH} inside each other`;
      throw new KioskError('LimitExceeded', `${where}: a config may include at most ${limits}`);
    }
    const name = (/^(?:<([^>]*)>|"([^"]*)"|([^<"#]*))/.exec(operand) ?? []).slice(1).join('').trim();
    if (name === '') return this.warn(`${where}: skipped, since it should read %include <FILE>`);
    const path = resolve(dirname(from), name);
    const real = await realpath(path).catch(() => path);
    if (chain.includes(real)) {
      const cycle = [...chain.slice(chain.indexOf(real)), real].map((file) => basename(file)).join(' -> ');
      return this.warn(`${where}: skipped a circular %include: ${cycle}`);
    }
    const decoded = await readTextFile(path, MAX_TOTAL_MIB).catch((error: KioskError) => {
      if (error.code === 'LimitExceeded') throw error;
      return this.warn(`${where}: ${messageOf(error)}`);
    });
    if (!decoded) return;
    const warning = encodingWarning(path, decoded);
    if (warning) this.warn(warning);
    await this.add(path, decoded.text, [...chain, real]);
  }
}

export async function readFreesciConfig(path: string, text: string, warn: Warn): Promise<ForeignConfig> {
  const expansion = new Expansion(warn);
  await expansion.add(path, text, [await realpath(path)]);
  const { lines } = expansion;
  const whole = lines.map((line) => line.text).join('\n');
  const [general, ...sections] = readSections(whole, GENERAL, (line) => lines.at(line - 1)?.where ?? path, warn);
  const misplaced = take(general, 'resource_dir');
  if (misplaced) warn(`${misplaced.where}: skipped, since resource_dir belongs below a [game] header`);
  const tree = take(general, 'menu_dir');
  const settings = translate(general, warn);
  const games = sections.flatMap((section) => readGame(section, warn) ?? []);
  warnOfRest(path, [general, ...sections], warn);
  return { settings, games, trees: tree ? [tree] : [] };
}

function readGame(section: Section, warn: Warn): ForeignGame | undefined {
  const folder = take(section, 'resource_dir');
  if (folder) return { name: section.name, folder, settings: translate(section, warn) };
  warnOfNoFolder(section, 'resource_dir', warn);
  return void section.values.clear();
}

function translate(section: Section, warn: Warn): Translated {
  const depth = take(section, 'color_depth');
  if (!depth) return {};
  return {
    'pixel-format':
      PIXEL_FORMATS.get(plainValue(depth.value)) ?? warnOfBadValue(depth, 'color_depth', '16, 24 or 32', warn),
  };
}
