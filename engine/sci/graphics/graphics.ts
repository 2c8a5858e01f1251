import { rectAt, type Rect } from '../../graphics/rect.js';
import type { Screen } from '../../system/screen.js';
import type { Dialect } from '../dialect.js';
import type { Resources } from '../resource/resources.js';
import { Display, type DisplayState } from './display.js';
import { Font } from './font.js';
import { MapBit, Maps, SCREEN, WHITE, type Patch } from './maps.js';
import { drawPicture } from './picture.js';
import { PriorityBands } from './priority-bands.js';
import { SavedBits, type SavedBitsState } from './saved-bits.js';
import { View, type Cel } from './view.js';
import { Windows, type WindowsState } from './windows.js';

const CACHED_VIEWS = 64;
/** Scripts write it as -1. */
const PORT_FONT = 0xffff;

/** A moving cel as it was last shown. The maps no longer hold it, since it is taken off them after each cycle. */
export interface ShownCel {
  view: number;
  loop: number;
  cel: number;
  area: Rect;
  priority: number;
}

export interface GraphicsState {
  maps: Patch;
  display: DisplayState;
  savedBits: SavedBitsState;
  windows: WindowsState;
  bands: Uint8Array;
  pictureState: number;
  transition: number;
  shownCels: ShownCel[];
}

/** Everything that is drawn, or drawn with. */
export class Graphics {
  readonly maps = new Maps();
  readonly savedBits = new SavedBits(this.maps);
  readonly bands = new PriorityBands();
  readonly windows = new Windows(this);
  readonly display: Display;
  readonly view: (number: number) => View;
  readonly font: (number: number) => Font;
  /** Scripts know it as PicNotValid: 0 when the screen shows the picture, more while a new one waits. */
  pictureState = 0;
  /** How the waiting picture will be revealed. */
  transition = -1;
  shownCels: ShownCel[] = [];

  constructor(
    screen: Screen,
    private readonly resources: Resources,
    private readonly dialect: Dialect,
  ) {
    this.display = new Display(screen, this.maps, resources);
    this.view = resources.cached('view', (data) => new View(data), CACHED_VIEWS);
    const font = resources.cached('font', (data) => new Font(data));
    this.font = (number) => font(number === PORT_FONT ? this.windows.active.port.font : number);
    this.bands.divide(dialect.priorityBands);
  }

  /** Draws on the maps; the next animation cycle shows it. */
  drawPicture(number: number, clear: boolean, colourTable: number, meanwhile: () => void): void {
    const data = this.resources.open('pic', number);
    const { picture } = this.windows;
    this.windows.underWindows(() => {
      if (clear) picture.fillMaps(picture.port.bounds, MapBit.all, [WHITE, 0, 0]);
      const { priorityBands } = drawPicture(data, this.maps, colourTable, meanwhile);
      if (priorityBands) this.bands.setEnds(priorityBands);
    });
    this.pictureState = 1;
  }

  /** The area of a cel that stands at x, y, raised by z. */
  celArea(cel: Cel, x: number, y: number, z: number): Rect {
    const bottom = y + cel.offsetY - z + 1 + this.dialect.celOffsetY;
    return rectAt(x + cel.offsetX - (cel.width >> 1), bottom - cel.height, cel.width, cel.height);
  }

  /** Shows an area of the screen again, with the actors that stand in it. */
  redraw(screenArea: Rect): void {
    const { picture } = this.windows;
    const covered = this.shownCels.map(({ view, loop, cel, area, priority }) => {
      const patch = this.maps.copy(picture.clipped(area), MapBit.visual | MapBit.priority);
      picture.cel(this.view(view).cel(loop, cel), area.left, area.top, priority);
      return patch;
    });
    this.display.show(screenArea);
    for (const patch of covered.reverse()) this.maps.paste(patch);
  }

  /** Forgets what belongs to a scene that is gone, for a game that will now draw everything anew. */
  resetScene(): void {
    this.windows.reset();
    this.savedBits.discardAll();
    this.shownCels = [];
  }

  save(): GraphicsState {
    const { pictureState, transition, shownCels } = this;
    return {
      maps: this.maps.copy(SCREEN, MapBit.all),
      display: this.display.save(),
      savedBits: this.savedBits.save(),
      windows: this.windows.state,
      bands: this.bands.rows,
      pictureState,
      transition,
      shownCels,
    };
  }

  load(state: GraphicsState): void {
    this.maps.paste(state.maps);
    this.display.load(state.display);
    this.savedBits.load(state.savedBits);
    this.windows.state = state.windows;
    this.bands.rows.set(state.bands);
    ({ pictureState: this.pictureState, transition: this.transition, shownCels: this.shownCels } = state);
  }
}
