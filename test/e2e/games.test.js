import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { noCompositor, startCompositor } from '../support/compositor.js';
import { missingGames, publicGame, startKiosk } from '../support/daemon.js';
import { missingPrograms, waitFor } from '../support/processes.js';

const skip = noCompositor || missingPrograms('dbus-daemon', 'busctl');
const SELECTED = 0xffc352;

/** The share of a game's own screenshot that the compositor shows otherwise, in the 4:3 middle of 1280x720. */
function difference(screen, game) {
  let differing = 0;
  for (let y = 0; y < game.height; y++) {
    for (let x = 0; x < game.width; x++) {
      if (screen.at(160 + ((x + 0.5) * 960) / game.width, ((y + 0.5) * 720) / game.height) !== game.at(x, y))
        differing++;
    }
  }
  return differing / (game.width * game.height);
}

t.test('the launcher works by keyboard and mouse, and is free when still', { skip }, async (t) => {
  const mir = await startCompositor(t, 800, 480);
  const { busctl, machine, monitor } = await startKiosk(t, { env: mir.env, settings: 'pixel-format=8888' });
  const selection = (picture) => picture.boundsOf((colour) => colour === SELECTED);
  const own = await machine.screenshot();
  await mir.showing('the launcher, pixel for pixel', (picture) => picture.data.equals(own.data));
  const frames = await busctl.get('FramesPresented');
  await delay(1000);
  t.equal(await busctl.get('FramesPresented'), frames);

  for (let number = 1; number <= 12; number++) machine.brokenGame(`games/quest${number}`);
  await machine.cli('add', 'games');
  const top = selection(await machine.screenshot()).y;
  // Mir gives a new window the keyboard in its own time.
  await waitFor('the second row', async () => {
    await mir.xdotool('key', 'Home', 'Down');
    return selection(await machine.screenshot()).y > top;
  });
  await mir.xdotool('key', 'Return');
  t.match(await monitor.until('GameStopped'), ['quest2', /^error/]);
  await mir.xdotool('key', 'End');
  const last = selection(await mir.showing('the last row', (picture) => selection(picture)?.y > 330));
  await mir.xdotool('mousemove', 400, last.y + 20, 'click', 1);
  t.same(await monitor.until('GameStarted'), ['testcard']);

  await busctl.call('Stop');
  await mir.xdotool('click', '--repeat', 12, '--delay', 10, 4, 'mousemove', 400, 120, 'click', 1);
  t.ok(await monitor.until('GameStopped', (target) => target === 'quest1'), 'the wheel scrolls back to the top');
});

t.test('real games are switched, shown and played', { skip: skip || missingGames('ba1', 'template0') }, async (t) => {
  const mir = await startCompositor(t, 1280, 720);
  const { busctl, machine, monitor } = await startKiosk(t, { env: mir.env, settings: 'pixel-format=8888' });
  for (const name of ['ba1', 'template0']) t.same(await busctl.call('AddGames', publicGame(name)), [name]);
  /** Waits for a picture that fits `accept`, and for the compositor to show the same, give or take the cursor. */
  const shown = (what, accept) =>
    waitFor(what, async () => {
      const game = await machine.screenshot();
      return game.width === 320 && accept(game) && difference(await mir.screenshot(), game) < 0.02 && game;
    });
  const drawn = (game) => game.colours().size > 3;
  const unlike = (before, least) => (game) => game.data.filter((byte, at) => byte !== before.data[at]).length > least;

  await busctl.call('Play', 'ba1');
  await shown('the title of ba1', drawn);
  await busctl.call('Play', 'template0');
  await shown('the title of template0', (game) => game.colours().size === 2);
  const isRoom = (game) => drawn(game) && game.at(0, 199) === 0xffffff;
  // The game itself throws away clicks that come while a room is being set up.
  await waitFor('the white room after a click', async () => {
    await mir.xdotool('mousemove', 640, 460, 'click', 1);
    return (await machine.screenshot()).at(0, 199) === 0xffffff;
  });
  const room = await shown('the room', isRoom);
  await waitFor('the input window after a key', async () => {
    await mir.xdotool('key', 'l');
    return unlike(room, 3000)(await machine.screenshot());
  });
  await busctl.call('Play', 'testcard');
  await monitor.until('GameStarted', (target) => target === 'testcard');
  t.same(monitor.signals('GameStopped'), [
    ['ba1', 'switched'],
    ['template0', 'switched'],
  ]);
});
