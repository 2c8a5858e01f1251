import { PNG } from 'pngjs';

/** A decoded screenshot. Colours are 0xRRGGBB. */
export class Picture {
  constructor(png) {
    this.png = Buffer.from(png);
    ({ width: this.width, height: this.height, data: this.data } = PNG.sync.read(this.png));
  }

  at(x, y) {
    return this.data.readUIntBE((Math.floor(y) * this.width + Math.floor(x)) * 4, 3);
  }

  /** The different colours in an area. */
  colours({ x, y, width, height } = { x: 0, y: 0, width: this.width, height: this.height }) {
    const found = new Set();
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) found.add(this.at(column, row));
    }
    return found;
  }

  /** The smallest area that holds every pixel whose colour fits `accept`; undefined when there is none. */
  boundsOf(accept) {
    let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        if (!accept(this.at(x, y))) continue;
        [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
      }
    }
    return right < 0 ? undefined : { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  }
}
