import { ABGR8888, RGB565 } from '../graphics/pixel-format.js';
import { Surface } from '../graphics/surface.js';
import { GameError } from '../system/engine.js';
import type { System } from '../system/system.js';
import { decodeSave, encodeSave, type SaveRecord, type Thumbnail } from './save-format.js';

export const LAST_SLOT = 999;
const THUMBNAIL_WIDTH = 160;

export interface SaveSummary {
  slot: number;
  /** Undefined when the file cannot be read. */
  description: string | undefined;
  sequence: number;
}

/** A game's numbered saves, which are named `target.NNN`. */
export class SaveManager {
  constructor(
    private readonly system: System,
    private readonly engine: string,
  ) {}

  nameOf(slot: number): string {
    return `${this.system.target}.${String(slot).padStart(3, '0')}`;
  }

  /** Newest first. A damaged save is listed too, so that its slot is not taken for free. */
  list(): SaveSummary[] {
    const slots = this.system.saves.list().flatMap((name) => {
      const slot = Number(name.slice(-3));
      return name === this.nameOf(slot) ? [slot] : [];
    });
    return slots.map((slot) => this.summaryOf(slot)).sort((a, b) => b.sequence - a.sequence || a.slot - b.slot);
  }

  write(slot: number, description: string, state: unknown): void {
    if (slot < 0 || slot > LAST_SLOT) throw new GameError(`save slots run from 0 to ${LAST_SLOT}, not ${slot}`);
    const sequence = (this.list().at(0)?.sequence ?? 0) + 1;
    this.system.saves.write(this.nameOf(slot), this.encode(description, state, sequence));
  }

  read(slot: number): SaveRecord {
    const bytes = this.system.saves.read(this.nameOf(slot));
    if (!bytes) throw new GameError(`there is no save ${this.nameOf(slot)}`);
    return this.decode(bytes, this.nameOf(slot));
  }

  remove(slot: number): void {
    this.system.saves.remove(this.nameOf(slot));
  }

  /** A save that belongs to no slot, with a thumbnail of the last screen update. */
  encode(description: string, state: unknown, sequence = 0): Uint8Array {
    const { clock, screen } = this.system;
    const thumbnail = thumbnailOf(screen.capture(ABGR8888));
    return encodeSave({
      engine: this.engine,
      description,
      savedAt: clock.date().toISOString(),
      sequence,
      thumbnail,
      state,
    });
  }

  decode(bytes: Uint8Array, name: string): SaveRecord {
    const record = decodeSave(bytes, name);
    if (record.engine !== this.engine) throw new GameError(`${name} belongs to another game`);
    return record;
  }

  private summaryOf(slot: number): SaveSummary {
    try {
      const { description, sequence } = this.read(slot);
      return { slot, description, sequence };
    } catch {
      return { slot, description: undefined, sequence: 0 };
    }
  }
}

/** Averages square blocks, which also blends dithered colours as a monitor did. */
function thumbnailOf(picture: Surface): Thumbnail {
  const block = Math.ceil(picture.width / THUMBNAIL_WIDTH);
  const small = new Surface(Math.floor(picture.width / block), Math.floor(picture.height / block), RGB565);
  for (let y = 0; y < small.height; y++) {
    for (let x = 0; x < small.width; x++) small.setPixel(x, y, meanOf(picture, x * block, y * block, block));
  }
  return { width: small.width, height: small.height, pixels: small.pixels };
}

/** The RGB565 colour of a square of ABGR8888 pixels. */
function meanOf({ pixels, pitch }: Surface, left: number, top: number, side: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let y = top; y < top + side; y++) {
    for (let at = y * pitch + left * 4, end = at + side * 4; at < end; at += 4) {
      red += pixels[at];
      green += pixels[at + 1];
      blue += pixels[at + 2];
    }
  }
  const count = side * side;
  return RGB565.pack(red / count, green / count, blue / count);
}
