import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { Font } from '#daemon/shell/font';
import { Launcher } from '#daemon/shell/launcher';
import { LauncherLayout } from '#daemon/shell/launcher-layout';
import { rasterize } from '#daemon/shell/rasterize';
import { RGB565 } from '#engine/graphics/pixel-format';

const SCREEN = { width: 800, height: 480 };
const MODE = { format: RGB565, maxFps: 240 };
const GAMES = Array.from({ length: 40 }, (_, n) => ({
  target: `g${n}`,
  description: `${n < 39 ? 'Game' : 'Żuk'} ${n}`,
  path: '/g',
}));

function open(size = SCREEN) {
  const seen = { chosen: [], frames: 0 };
  const launcher = new Launcher({ size, present: () => seen.frames++ }, (target) => seen.chosen.push(target));
  launcher.show(GAMES.toReversed(), MODE);
  const press = (...keys) => keys.forEach((key) => launcher.input({ type: 'keyDown', key, modifiers: 0 }));
  const stroke = (from, to = from) => {
    launcher.input({ type: 'buttonDown', button: 'left', ...from });
    launcher.input({ type: 'pointerMove', ...to });
    launcher.input({ type: 'buttonUp', button: 'left', ...to });
  };
  return { launcher, seen, press, stroke };
}

t.test('keys choose from a list in natural order', async (t) => {
  const { seen, press } = open();
  press('up', 'enter', 'down', 'down', ' ', 'end', 'down', 'enter', 'home', 'pagedown', 'enter', 'z', 'enter');
  t.same(seen.chosen, ['g0', 'g2', 'g39', 'g5', 'g39']);
});

t.test('a tap chooses, and a drag or the wheel only scrolls', async (t) => {
  const { launcher, seen, stroke } = open();
  const layout = new LauncherLayout(SCREEN, GAMES.length, false);
  const row = (index) => ({ x: 400, y: layout.row(index, 0).top + 20 });
  stroke(row(1), { x: 403, y: row(1).y + 4 });
  stroke({ x: 400, y: 10 });
  stroke(row(3), row(0));
  stroke(row(0));
  launcher.input({ type: 'wheel', notches: 2 });
  stroke(row(0));
  t.same(seen.chosen, ['g1', 'g3', 'g5']);
});

t.test('showing the same list again leaves it where the visitor scrolled to', async (t) => {
  const { launcher, seen, stroke } = open();
  launcher.input({ type: 'wheel', notches: 10 });
  launcher.show(GAMES, MODE);
  stroke({ x: 400, y: new LauncherLayout(SCREEN, GAMES.length, false).row(0, 0).top + 20 });
  t.same(seen.chosen, ['g10']);
});

t.test('it draws only what looks different, and nothing while hidden', async (t) => {
  const { launcher, seen, press } = open();
  launcher.show(GAMES, MODE);
  press('up', 'f1');
  launcher.input({ type: 'pointerMove', x: 1, y: 1 });
  await delay(50);
  t.equal(seen.frames, 1);
  press('down', 'down', 'down');
  await delay(50);
  t.equal(seen.frames, 2);
  launcher.hide();
  press('down', 'enter');
  await delay(50);
  t.same(seen, { chosen: [], frames: 2 });
});

t.test('any screen will do', async (t) => {
  for (const [width, height] of [
    [1, 1],
    [100, 3000],
    [320, 240],
    [3840, 2160],
  ])
    t.equal(open({ width, height }).seen.frames, 1);
});

t.test('the font has accented, Greek and Cyrillic letters, and cuts long titles', async (t) => {
  const font = new Font();
  const look = (letter) => font.glyphs(letter, 30)[0].coverage.join();
  for (const letter of 'éßŁőệΩώἀЖїҚ') t.not(look(letter), look('?'), letter);
  t.equal(look('e\u0301'), look('é'));
  t.equal(look('日'), look('?'));
  const cut = font.fit('A title that is far too long', 30, 200);
  t.match(cut, /^A title.*…$/);
  t.ok(font.measure(cut, 30) <= 200);
});

t.test('polygons are filled by area, with holes', async (t) => {
  const square = (from, to) => [
    { x: from, y: from },
    { x: to, y: from },
    { x: to, y: to },
    { x: from, y: to },
  ];
  t.same([...rasterize([square(0.5, 2.5)]).coverage], [64, 128, 64, 128, 255, 128, 64, 128, 64]);
  t.same([...rasterize([square(0, 3), square(1, 2).reverse()]).coverage], [255, 255, 255, 255, 0, 255, 255, 255, 255]);
  t.equal(rasterize([square(0, 3), square(1, 2)]).coverage[4], 255);
});
