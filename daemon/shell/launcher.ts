import type { Point } from '../../engine/graphics/rect.js';
import { Surface } from '../../engine/graphics/surface.js';
import type { Display } from '../display/display.js';
import { FramePacer } from '../display/frame-pacer.js';
import type { Size } from '../display/viewport.js';
import type { VisitorInput } from '../display/window.js';
import type { Game } from '../library/library-file.js';
import type { VideoMode } from '../runners/runner.js';
import { Font } from './font.js';
import { LauncherLayout } from './launcher-layout.js';
import { drawLauncher } from './launcher-view.js';

/** Larger screens get a smaller picture, scaled up by a whole number. */
const MAX_PICTURE_SIDE = 2560;
/** A finger that moves further than this, in the layout's units, drags the list and chooses nothing. */
const DRAG_DISTANCE = 14;
const NOTICE_MS = 15_000;

/** The list of games. It draws only when it would look different, and keeps no timer while it is still. */
export class Launcher {
  private readonly font = new Font();
  private readonly pacer = new FramePacer();
  private games: Game[] = [];
  private selected = 0;
  private scroll = 0;
  private notice = '';
  private press: { from: Point; scroll: number; dragging: boolean } | undefined;
  /** Undefined while a game has the screen. */
  private mode: VideoMode | undefined;
  private surface: Surface | undefined;
  private lastDrawn = '';
  private lastRows = '';
  private frameTimer: NodeJS.Timeout | undefined;
  private noticeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly display: Pick<Display, 'size' | 'present'>,
    private readonly choose: (target: string) => void,
  ) {}

  /** Draws at once. Call it again when the games, the mode or the display's size change. */
  show(games: readonly Game[], mode: VideoMode): void {
    const chosen = this.games.at(this.selected);
    const byTitle = (a: Game, b: Game): number =>
      Number(!a.path) - Number(!b.path) || a.description.localeCompare(b.description, 'en', { numeric: true });
    const hadGames = this.games.some((game) => game.path !== '');
    this.games = games.toSorted(byTitle).map(withDistinctTitle);
    this.mode = mode;
    // A visitor may have scrolled away from the selection, and is left there unless the rows have moved.
    const rows = JSON.stringify([this.size, this.games.map((game) => game.target)]);
    if (rows !== this.lastRows)
      this.select(hadGames ? this.games.findIndex(({ target }) => target === chosen?.target) : 0);
    this.lastRows = rows;
    this.draw();
  }

  hide(): void {
    clearTimeout(this.frameTimer);
    this.mode = this.surface = this.press = this.frameTimer = undefined;
    this.lastDrawn = this.notice = '';
  }

  /** Tells the visitor something for a few seconds. */
  announce(notice: string): void {
    this.notice = notice;
    clearTimeout(this.noticeTimer);
    if (notice !== '') this.noticeTimer = setTimeout(() => this.announce(''), NOTICE_MS).unref();
    this.drawSoon();
  }

  input(event: VisitorInput): void {
    if (!this.mode) return;
    const { layout } = this;
    if (event.type === 'keyDown') this.pressKey(event.key);
    else if (event.type === 'wheel') this.scrollTo(this.scroll + event.notches * layout.rowPitch);
    else if (event.type === 'pointerMove') this.movePointer(event);
    else if (event.type === 'buttonDown' && event.button === 'left') {
      this.press = { from: event, scroll: this.scroll, dragging: false };
      this.movePointer(event);
    } else if (event.type === 'buttonUp' && event.button === 'left') {
      const tapped = this.press?.dragging === false && layout.rowAt(event, this.scroll) === this.selected;
      this.press = undefined;
      if (tapped) this.choose(this.games[this.selected].target);
    }
    this.drawSoon();
  }

  private get size(): Size {
    const { width, height } = this.display.size;
    const divisor = Math.ceil(Math.max(width, height) / MAX_PICTURE_SIDE);
    return { width: Math.ceil(width / divisor), height: Math.ceil(height / divisor) };
  }

  private get layout(): LauncherLayout {
    const onlyBuiltIn = this.games.every((game) => game.path === '');
    return new LauncherLayout(this.size, this.games.length, onlyBuiltIn);
  }

  private pressKey(key: string): void {
    const page = this.layout.visibleRows;
    const moves: Record<string, number> = {
      up: -1,
      down: 1,
      pageup: -page,
      pagedown: page,
      home: -Infinity,
      end: Infinity,
    };
    if (key === 'enter' || key === ' ') this.choose(this.games[this.selected].target);
    else if (key in moves) this.select(this.selected + moves[key]);
    else if ([...key].length === 1) this.selectByInitial(key);
  }

  /** Moves on to the next title that starts with the letter. */
  private selectByInitial(letter: string): void {
    const plain = (text: string): string => text.normalize('NFD').toLowerCase().charAt(0);
    const matches = this.games.flatMap((game, index) => (plain(game.description) === plain(letter) ? [index] : []));
    this.select(matches.find((index) => index > this.selected) ?? matches.at(0) ?? this.selected);
  }

  private movePointer(point: Point): void {
    const { press, layout } = this;
    if (press && Math.abs(point.y - press.from.y) > layout.pixels(DRAG_DISTANCE)) {
      press.dragging ||= layout.maxScroll > 0;
    }
    if (!press?.dragging) this.selected = layout.rowAt(point, this.scroll) ?? this.selected;
    else if (press.from.x < layout.list.right) this.scrollTo(press.scroll + press.from.y - point.y);
    else this.scrollTo((layout.maxScroll * (point.y - layout.list.top)) / (layout.list.bottom - layout.list.top));
  }

  private select(index: number): void {
    this.selected = Math.max(0, Math.min(this.games.length - 1, index));
    this.scrollTo(this.layout.reveal(this.selected, this.scroll));
  }

  private scrollTo(scroll: number): void {
    this.scroll = Math.max(0, Math.min(this.layout.maxScroll, Math.round(scroll)));
  }

  private drawSoon(): void {
    if (this.mode)
      this.frameTimer ??= setTimeout(() => this.draw(), this.pacer.delay(performance.now(), this.mode.maxFps));
  }

  private draw(): void {
    clearTimeout(this.frameTimer);
    this.frameTimer = undefined;
    if (!this.mode) return;
    const { size, selected, scroll, notice } = this;
    const { format, maxFps } = this.mode;
    const scene = { titles: this.games.map((game) => game.description), selected, scroll, notice };
    const look = JSON.stringify([size, format.name, scene]);
    if (look === this.lastDrawn) return;
    this.lastDrawn = look;
    if (this.surface?.width !== size.width || this.surface.height !== size.height || this.surface.format !== format) {
      this.surface = new Surface(size.width, size.height, format);
    }
    this.pacer.passed(performance.now(), maxFps);
    drawLauncher(this.surface, this.font, this.layout, scene);
    this.display.present(this.surface, 'stretch');
  }
}

/** Many fan games keep their template's title, and then only the target tells them apart. */
function withDistinctTitle(game: Game, index: number, sorted: Game[]): Game {
  const shared = [index - 1, index + 1].some((other) => sorted[other]?.description === game.description);
  return shared ? { ...game, description: `${game.description} (${game.target})` } : game;
}
