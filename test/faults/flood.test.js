// QUESTBOX_FLOOD_SECONDS=20 node test/faults/flood.test.js floods for longer, and prints the game's pace.
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { limited } from '#daemon/log-limit';
import { startBus } from '../support/bus.js';
import { Machine } from '../support/daemon.js';
import { connect, KIOSK, noBus as skip, said } from './set-up.js';

const FLOOD_MS = Number(process.env.QUESTBOX_FLOOD_SECONDS ?? 1) * 1000;
const AT_ONCE = 100;
t.setTimeout(120_000 + 5 * FLOOD_MS);

const nameOf = (error) => error.errorName.split('.').at(-1);
const peakMib = ({ child }) =>
  Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024;

async function setUp(t) {
  const bus = await startBus(t, 'system');
  const machine = new Machine(t, { ...bus.env, SDL_AUDIODRIVER: 'dummy' });
  const daemon = await machine.startDaemon('--bus', 'system');
  const operator = await connect(t, bus.address);
  await operator.call('Play', 'little-light');
  return { bus, machine, daemon, operator };
}

t.test('floods get errors, while the game goes on and another caller is served', { skip }, async (t) => {
  const { bus, machine, daemon, operator } = await setUp(t);
  const pace = async (what, during) => {
    const look = async () => [Number((await operator.status()).FramesPresented), performance.now()];
    const [frames, start] = await look();
    await during();
    const [framesAfter, end] = await look();
    t.comment(`${what}: ${(((framesAfter - frames) * 1000) / (end - start)).toFixed(1)} frames a second`);
    return framesAfter - frames;
  };
  let count = 0;
  const calls = {
    Set: () => ['Set', 'volume', String(++count % 100)],
    Screenshot: () => ['Screenshot'],
    ShowMessage: () => ['ShowMessage', `message ${++count}`, 1],
    Watch: () => ['Watch', `global.${++count % 200}`],
    Debug: () => ['Debug', 'help'],
    Play: () => ['Play', `no-game-${++count}`],
    AddGames: () => ['AddGames', machine.brokenGame('quest')],
    ListGames: () => ['ListGames'],
    Nonsense: () => ['Nonsense'],
  };
  if (FLOOD_MS > 1000) await pace('at rest', () => delay(FLOOD_MS));
  const deaf = await connect(t, bus.address);
  await pace('under calls that ask for no reply', async () => {
    const ping = { ...KIOSK, type: 1, flags: 1, interface: 'org.freedesktop.DBus.Peer', member: 'Ping' };
    for (let sent = 0; sent < 2 * FLOOD_MS; sent++) deaf.connection.send(ping);
    await deaf.call('Get', 'volume').catch(nameOf);
  });
  const errors = Object.fromEntries(Object.keys(calls).map((name) => [name, new Set()]));
  const flooders = await Promise.all(Object.keys(calls).map(() => connect(t, bus.address)));
  let isOver = false;
  const floods = Object.entries(calls).flatMap(([name, make], index) =>
    Array.from({ length: AT_ONCE }, async () => {
      while (!isOver) {
        await flooders[index].call(...make()).catch((error) => isOver || errors[name].add(nameOf(error)));
      }
    }),
  );
  const frames = await pace('in the flood', async () => {
    await delay(FLOOD_MS);
    const asked = performance.now();
    t.equal(await operator.call('Get', 'scaling'), 'aspect');
    t.comment(`another caller waits ${Math.round(performance.now() - asked)} ms`);
    const costly = Object.keys(calls).slice(0, -2);
    await daemon.until('errors', () => costly.every((name) => errors[name].has('LimitExceeded')));
  });
  t.ok(frames > 0);
  t.same([said(daemon, /game stopped|call failed/), daemon.log().length < 50], [[], true]);
  t.comment(`${Math.round(peakMib(daemon))} MiB at the peak, and ${said(daemon, /gap/).length} gaps in the sound`);
  isOver = true;
  t.has(await daemon.stop(), { status: 0 });
  await Promise.all(floods);
});

t.test('oversized arguments are refused', { skip }, async (t) => {
  const { daemon, operator } = await setUp(t);
  const refusal = (...call) => operator.call(...call).catch(nameOf);
  const large = 'x'.repeat(20_000);
  for (const call of [
    ...['Watch', 'Debug', 'Play', 'AddGames', 'SendInput', 'Save'].map((member) => [member, large]),
    ...[
      ['Set', 'volume', large],
      ['ShowMessage', large, 1],
    ],
  ]) {
    t.equal(await refusal(...call), 'LimitExceeded', call[0]);
  }
  t.equal(await refusal('Play', 'x'.repeat(30 << 20)), 'LimitExceeded');
  operator.connection.send({ ...KIOSK, type: 1, member: 'Stop', path: '/x'.repeat(200_000) });
  operator.connection.send({ ...KIOSK, type: 4, member: 'Stop', signature: 's', body: [large] });
  t.has(await operator.status(), { State: 'playing' });
  t.same(said(daemon, /game stopped|call failed/), []);
});

t.test('the log leaves out what comes too often, and counts it', async (t) => {
  let now = 0;
  const lines = [];
  const write = (fields, message) => lines.push({ ...fields, message });
  const log = limited({ info: write, warn: write, error: write }, () => now);
  for (let count = 0; count < 1000; count++) log.info({ count }, 'game started');
  t.equal(lines.length, 200);
  log.info('something else');
  t.same(lines.at(-1), { omitted: 800, message: 'something else' });
  for (; now < 3_600_000; now += 100) log.info(`flood ${now}`);
  t.ok(lines.length <= 2000 + 360);
  log.error('x'.repeat(100_000));
  t.equal(lines.at(-1).message.length, 2001, 'an error still gets through, cut short');
});
