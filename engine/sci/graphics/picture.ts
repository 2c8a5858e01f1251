import type { Point } from '../../graphics/rect.js';
import type { Reader } from '../resource/reader.js';
import { Brush } from './brush.js';
import { BAR_HEIGHT, type Maps } from './maps.js';
import { PicturePen } from './picture-pen.js';
import { drawCel, readCel } from './view.js';

enum Command {
  SetColour = 0xf0,
  VisualOff,
  SetPriority,
  PriorityOff,
  ShortDabs,
  MediumLines,
  LongLines,
  ShortLines,
  Fill,
  SetBrush,
  LongDabs,
  SetControl,
  ControlOff,
  MediumDabs,
  Extended,
  End,
}

enum Extended {
  SetColourEntries,
  SetColourTable,
  MonochromeTable,
  MonochromeVisual,
  MonochromeVisualOff,
  MonochromePriority,
  MonochromePriorityOff,
  EmbeddedCel,
  PriorityBands,
}

const TABLE_SIZE = 40;
const TABLE_COUNT = 4;
const PRIORITY_BAND_COUNT = 14;
/** The colour pairs that each table holds until the picture sets its own. */
const DEFAULT_TABLE = Buffer.from(
  '00112233445566778899aabbccddee88' + '8801020304050688' + '88f9fafbfcfdfeff' + '08912a3b4c5d6e88',
  'hex',
);

export interface PictureResult {
  /** The row at which each priority band ends, when the picture sets them. */
  priorityBands?: number[];
}

/**
 * Draws a vector picture over what the maps hold. `table` chooses among its colour tables, such as day and night.
 * `meanwhile` is called often, for work that cannot wait until a slow machine is done.
 */
export function drawPicture(data: Reader, maps: Maps, table: number, meanwhile?: () => void): PictureResult {
  return new PictureReader(data, maps, table < TABLE_COUNT ? table : 0).draw(meanwhile);
}

class PictureReader {
  private readonly pen: PicturePen;
  private readonly tables = Uint8Array.from(
    { length: TABLE_SIZE * TABLE_COUNT },
    (_, at) => DEFAULT_TABLE[at % TABLE_SIZE],
  );
  private readonly result: PictureResult = {};
  private brush = 0;
  private texture = 0;

  constructor(
    private readonly data: Reader,
    private readonly maps: Maps,
    private readonly table: number,
  ) {
    this.pen = new PicturePen(maps, BAR_HEIGHT);
  }

  draw(meanwhile?: () => void): PictureResult {
    while (this.data.remaining > 0) {
      const command: Command = this.data.byte();
      if (command === Command.End) break;
      this.perform(command);
      if (command === Command.Fill) meanwhile?.();
    }
    return this.result;
  }

  private perform(command: Command): void {
    const { data, pen } = this;
    switch (command) {
      case Command.SetColour:
        pen.colours = this.tables[(data.byte() + this.table * TABLE_SIZE) % this.tables.length];
        break;
      case Command.VisualOff:
        pen.colours = undefined;
        break;
      case Command.SetPriority:
        pen.priority = data.byte() & 0x0f;
        break;
      case Command.PriorityOff:
        pen.priority = undefined;
        break;
      case Command.SetControl:
        pen.control = data.byte() & 0x0f;
        break;
      case Command.ControlOff:
        pen.control = undefined;
        break;
      case Command.ShortLines:
        return this.lines((from) => this.shortStep(from));
      case Command.MediumLines:
        return this.lines((from) => this.mediumStep(from));
      case Command.LongLines:
        return this.lines(() => this.point());
      case Command.SetBrush:
        this.brush = data.byte();
        break;
      case Command.ShortDabs:
        return this.dabs((from) => this.shortStep(from));
      case Command.MediumDabs:
        return this.dabs((from) => this.mediumStep(from));
      case Command.LongDabs:
        return this.dabs(() => this.point());
      case Command.Fill:
        while (this.hasArgument()) pen.fill(this.point());
        break;
      case Command.Extended:
        return this.performExtended(data.byte());
      default:
        throw data.damaged(`${command as number} is not a drawing command`);
    }
  }

  private performExtended(command: Extended): void {
    const { data } = this;
    switch (command) {
      case Extended.SetColourEntries:
        while (this.hasArgument()) this.tables[data.byte()] = data.byte();
        break;
      case Extended.SetColourTable:
        this.tables.set(...this.colourTable());
        break;
      case Extended.MonochromeTable:
        data.take(1 + TABLE_SIZE);
        break;
      case Extended.MonochromeVisual:
      case Extended.MonochromePriority:
        data.byte();
        break;
      case Extended.MonochromeVisualOff:
      case Extended.MonochromePriorityOff:
        break;
      case Extended.EmbeddedCel: {
        const { x, y } = this.point();
        const size = data.word();
        drawCel(this.maps, readCel(data.at(data.position), false), x, y + BAR_HEIGHT, undefined);
        data.take(size);
        break;
      }
      case Extended.PriorityBands:
        this.result.priorityBands = [...data.take(PRIORITY_BAND_COUNT)];
        break;
      default:
        throw data.damaged(`${command as number} is not an extended drawing command`);
    }
  }

  private colourTable(): [Uint8Array, number] {
    const number = this.data.byte() % TABLE_COUNT;
    return [this.data.take(TABLE_SIZE), number * TABLE_SIZE];
  }

  private lines(next: (from: Point) => Point): void {
    if (!this.hasArgument()) return;
    for (let from = this.point(); this.hasArgument();) {
      const to = next(from);
      this.pen.line(from, to);
      from = to;
    }
  }

  private dabs(next: (from: Point) => Point): void {
    for (let centre: Point | undefined; this.hasArgument();) {
      if (this.brush & Brush.speckled) this.texture = this.data.byte() >> 1;
      centre = centre ? next(centre) : this.point();
      this.pen.dab(centre, this.brush, this.texture);
    }
  }

  private hasArgument(): boolean {
    return this.data.remaining > 0 && this.data.peek() < (Command.SetColour as number);
  }

  private point(): Point {
    const high = this.data.byte();
    return { x: ((high & 0xf0) << 4) | this.data.byte(), y: ((high & 0x0f) << 8) | this.data.byte() };
  }

  private shortStep({ x, y }: Point): Point {
    const both = this.data.byte();
    return { x: x + signAndSize(both >> 4, 0x08), y: y + signAndSize(both & 0x0f, 0x08) };
  }

  private mediumStep({ x, y }: Point): Point {
    const dy = signAndSize(this.data.byte(), 0x80);
    return { x: x + this.data.signedByte(), y: y + dy };
  }
}

function signAndSize(value: number, signBit: number): number {
  return value & signBit ? -(value & (signBit - 1)) : value;
}
