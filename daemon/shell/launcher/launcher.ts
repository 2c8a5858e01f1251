import { Surface } from '../../../engine/graphics/surface.js';
import type { Display } from '../../display/display.js';
import type { VisitorInput } from '../../display/window.js';
import type { Game } from '../../library/library-file.js';
import type { Library } from '../../library/library.js';
import type { Log } from '../../log.js';
import type { VideoMode } from '../../runners/runner.js';
import type { Settings } from '../../settings/settings.js';
import { Font } from '../font.js';
import { Launcher as List } from '../launcher.js';
import { Painter } from '../painter.js';
import type { Scheduler } from '../scheduler.js';
import { themeOf } from '../theme.js';

export interface LauncherParts {
  display: Pick<Display, 'size' | 'present'>;
  library: Pick<Library, 'list'>;
  settings: Pick<Settings, 'values' | 'locateFile'>;
  scheduler: Scheduler;
  log: Log;
  cacheFolder: string;
  choose: (target: string) => void;
}

/** The games that a visitor chooses from. */
export class Launcher {
  private readonly list: List;

  constructor(private readonly parts: LauncherParts) {
    this.list = new List(parts.display, parts.choose);
  }

  /** The games that a visitor sees, in order. */
  get games(): Game[] {
    return this.parts.library.list().filter(({ target }) => !this.parts.settings.values(target).hidden);
  }

  show(mode: VideoMode): void {
    this.list.show(this.games, mode);
  }

  hide(): void {
    this.list.hide();
  }

  input(event: VisitorInput): void {
    this.list.input(event);
  }

  announce(text: string): void {
    this.list.announce(text);
  }

  reset(): void {
    this.list.input({ type: 'keyDown', key: 'home', modifiers: 0 });
  }

  slide(target: string, { format }: VideoMode): Promise<Surface> {
    const { width, height } = this.parts.display.size;
    const poster = new Surface(width, height, format);
    const [painter, theme] = [new Painter(poster, new Font()), themeOf(this.parts.settings.values())];
    const title = this.games.find((game) => game.target === target)?.description ?? target;
    painter.fill(poster.bounds, theme.background);
    painter.text(title, poster.bounds, { size: height >> 4, colour: theme.text, align: 'centre' });
    return Promise.resolve(poster);
  }

  close(): Promise<void> {
    this.hide();
    return Promise.resolve();
  }
}
