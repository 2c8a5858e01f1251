import { heightOf, type Rect } from '../../engine/graphics/rect.js';
import type { Surface } from '../../engine/graphics/surface.js';
import type { Font } from './font.js';
import type { LauncherLayout } from './launcher-layout.js';
import { Painter } from './painter.js';

export const COLOURS = {
  background: 0x101829,
  row: 0x212c42,
  text: 0xf7f3e7,
  quiet: 0x94a2bd,
  accent: 0xffc352,
  onAccent: 0x181408,
  notice: 0xff9a84,
};

/** All that decides how the launcher looks, besides the layout. */
export interface LauncherScene {
  titles: readonly string[];
  selected: number;
  scroll: number;
  /** Shown in place of the usual hint. */
  notice: string;
}

export function drawLauncher(surface: Surface, font: Font, layout: LauncherLayout, scene: LauncherScene): void {
  const painter = new Painter(surface, font);
  const { heading, footer, help } = layout;
  painter.fill(surface.bounds, COLOURS.background);
  painter.text('Questbox', heading, { size: layout.pixels(46), colour: COLOURS.text });
  painter.text('Choose a game', heading, { size: layout.pixels(22), colour: COLOURS.quiet, align: 'right' });
  painter.text(scene.notice || 'Touch or click a game, or use the arrow keys and Enter', footer, {
    size: layout.pixels(19),
    colour: scene.notice ? COLOURS.notice : COLOURS.quiet,
    align: 'centre',
  });
  if (heightOf(help) > 0) drawHelp(painter, layout);
  const bar = layout.scrollBar(scene.scroll);
  if (bar) {
    painter.fillRounded(bar.track, layout.pixels(4), COLOURS.row);
    painter.fillRounded(bar.thumb, layout.pixels(4), COLOURS.quiet);
  }
  drawRows(painter, layout, scene);
}

function drawRows(painter: Painter, layout: LauncherLayout, { titles, selected, scroll }: LauncherScene): void {
  const { clip } = painter;
  painter.clip = { ...clip, top: layout.list.top, bottom: Math.min(clip.bottom, layout.list.bottom) };
  const first = Math.floor(scroll / layout.rowPitch);
  const padding = layout.pixels(26);
  titles.slice(first, first + layout.visibleRows + 2).forEach((title, offset) => {
    const row = layout.row(first + offset, scroll);
    const chosen = first + offset === selected;
    painter.fillRounded(row, layout.pixels(12), chosen ? COLOURS.accent : COLOURS.row);
    const box = { ...row, left: row.left + padding, right: row.right - padding };
    painter.text(title, box, { size: layout.pixels(28), colour: chosen ? COLOURS.onAccent : COLOURS.text });
  });
}

function drawHelp(painter: Painter, layout: LauncherLayout): void {
  const { help } = layout;
  const height = layout.pixels(48);
  const middle = (help.top + help.bottom) >> 1;
  const line = (at: number): Rect => ({
    ...help,
    top: middle + (at - 1.5) * height,
    bottom: middle + (at - 0.5) * height,
  });
  const lines: [string, number, number][] = [
    ['Add your own games', 32, COLOURS.text],
    ['Copy a game to this machine, then run', 22, COLOURS.quiet],
    ['questbox add /path/to/games', 26, COLOURS.accent],
  ];
  lines.forEach(([text, size, colour], at) => {
    painter.text(text, line(at), { size: layout.pixels(size), colour, align: 'centre' });
  });
}
