import { contains, heightOf, rect, type Point, type Rect } from '../../engine/graphics/rect.js';
import type { Size } from '../display/viewport.js';

/** Where the parts of the launcher go on a screen of some size. */
export class LauncherLayout {
  readonly heading: Rect;
  readonly list: Rect;
  /** Under the list; it has a height only when there is something to say there. */
  readonly help: Rect;
  readonly footer: Rect;
  readonly rowPitch: number;
  readonly visibleRows: number;
  private readonly unit: number;

  constructor(
    { width, height }: Size,
    private readonly rowCount: number,
    showHelp: boolean,
  ) {
    // Small panels are touched by the same fingers, so they get larger units than their size would give.
    const shorter = Math.min(width, height);
    this.unit = Math.max(shorter / 720, Math.min(shorter / 560, 1));
    const column = Math.max(1, Math.min(width - 2 * this.pixels(40), this.pixels(880)));
    const band = (top: number, bottom: number): Rect => rect((width - column) >> 1, top, (width + column) >> 1, bottom);
    this.heading = band(this.pixels(20), this.pixels(112));
    this.footer = band(height - this.pixels(60), height);
    this.rowPitch = this.pixels(76);
    this.visibleRows = Math.max(1, Math.floor((this.footer.top - this.heading.bottom) / this.rowPitch));
    const listBottom = showHelp ? this.heading.bottom + rowCount * this.rowPitch : this.footer.top;
    this.list = band(this.heading.bottom, listBottom);
    this.help = band(listBottom, this.footer.top);
  }

  get maxScroll(): number {
    return Math.max(0, this.row(this.rowCount - 1, 0).bottom - this.list.bottom);
  }

  /** A length of the design, which is drawn for 1280x720, in this screen's pixels. */
  pixels(length: number): number {
    return Math.max(1, Math.round(length * this.unit));
  }

  row(index: number, scroll: number): Rect {
    const top = this.list.top + index * this.rowPitch - scroll;
    return rect(this.list.left, top, this.list.right, top + this.rowPitch - this.pixels(10));
  }

  rowAt({ x, y }: Point, scroll: number): number | undefined {
    const index = Math.floor((y - this.list.top + scroll) / this.rowPitch);
    return contains(this.list, x, y) && index < this.rowCount ? index : undefined;
  }

  /** The nearest scroll position at which a row is wholly in view. */
  reveal(index: number, scroll: number): number {
    const { top, bottom } = this.row(index, 0);
    return Math.min(top - this.list.top, Math.max(scroll, bottom - this.list.bottom));
  }

  /** The scroll bar and its thumb; undefined when the whole list is in view. */
  scrollBar(scroll: number): { track: Rect; thumb: Rect } | undefined {
    if (this.maxScroll === 0) return undefined;
    const { list } = this;
    const track = rect(list.right + this.pixels(14), list.top, list.right + this.pixels(22), list.bottom);
    const height = heightOf(list);
    const length = Math.max(this.pixels(32), Math.round(height ** 2 / (height + this.maxScroll)));
    const top = list.top + Math.round(((height - length) * scroll) / this.maxScroll);
    return { track, thumb: { ...track, top, bottom: top + length } };
  }
}
