import { GameError } from '../../system/engine.js';
import type { System } from '../../system/system.js';
import { findDialect } from '../dialect/dialect.js';
import { Resources } from '../resource/resources.js';
import { Selectors } from '../resource/selectors.js';
import { Memory } from '../vm/memory.js';
import type { ExportedFile, Item } from './item.js';
import { pictureItems, viewItems } from './pictures.js';
import { recordingItems, soundItems } from './sounds.js';
import { textItems } from './texts.js';

export const EXPORT_KINDS = ['pictures', 'views', 'texts', 'sounds'] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

/**
 * A game's resources as ordinary files, each made as it is taken. A damaged resource is told to `system.warn`, and
 * the rest go on. Throws a `GameError` when the game's version cannot be found.
 */
export function* exportGame(system: System, kinds: readonly ExportKind[] = EXPORT_KINDS): Generator<ExportedFile> {
  const resources = new Resources(system.files);
  const selectors = new Selectors(resources);
  const source = { resources, dialect: findDialect(resources, selectors) };
  const warn = (message: string): void => system.warn(message);
  const itemsOf: Record<ExportKind, () => Item[]> = {
    pictures: () => pictureItems(source, warn),
    views: () => viewItems(source, warn),
    texts: () => textItems(source),
    sounds: () => [...soundItems(source, system, new Memory(resources, selectors)), ...recordingItems(source, system)],
  };
  for (const kind of kinds) {
    for (const item of itemsOf[kind]()) {
      try {
        yield* item.files();
      } catch (error) {
        if (!(error instanceof GameError)) throw error;
        warn(error.message.includes(item.name) ? error.message : `${item.name}: ${error.message}`);
      }
    }
  }
}
