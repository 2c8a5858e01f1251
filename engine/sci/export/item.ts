import type { Surface } from '../../graphics/surface.js';
import type { Dialect } from '../dialect/dialect.js';
import type { Resources } from '../resource/resources.js';

/** A game that need not be running. */
export interface Source {
  resources: Resources;
  dialect: Dialect;
}

export interface ExportedFile {
  /** Relative, with slashes. It is made of fixed words and numbers, never of the game's text. */
  path: string;
  /** A picture is in ABGR8888, with alpha. */
  content: Uint8Array | string | Surface;
}

/** The files of one resource. They are made as they are taken, which throws a `GameError` if it is damaged. */
export interface Item {
  name: string;
  files(): Iterable<ExportedFile>;
}

export function threeDigits(number: number): string {
  return String(number).padStart(3, '0');
}

export function asJson(data: unknown): string {
  return `${JSON.stringify(data, undefined, 2)}\n`;
}
