// `npm run test:snap`: packs the snap, installs it under a real snapd, and watches it on a real compositor.
// The steps build on each other.
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { ROOT } from '../../tools/setup/commands.js';
import { TRIPLET } from '../../tools/snap/machine-files.js';
import { writeFiles } from '../packaging/workplace.js';
import { noCompositor, startCompositor } from '../support/compositor.js';
import { run, scratchFolder, waitFor } from '../support/processes.js';
import { noGuest, startGuest } from './guest.js';
import { packStandIns } from './stand-ins.js';

if (noGuest || noCompositor) {
  t.plan(0, `no snapd can be started: ${noGuest || noCompositor}`);
  process.exit();
}

const COMMON = '/var/snap/questbox/common';
const SERVICE = 'snap.questbox.daemon.service';
const INSTALL = ['snap', 'install', '--dangerous', '/srv/questbox.snap'];
const BARS = [0xffff00, 0x00ffff, 0xff00ff];

const [shared, runtimeFolder, desktopFolder] = [scratchFolder(t), scratchFolder(t), scratchFolder(t)];
const pack = [path.join(ROOT, 'tools/snap/pack.js'), `--out=${shared}/questbox.snap`, '--compression=none'];
const packing = await run([process.execPath, ...pack]);
if (packing.status !== 0) throw new Error(packing.stderr);
const guest = await startGuest(t, { '/srv': shared, '/run/user/0': runtimeFolder, '/run/desktop': desktopFolder });
for (const file of packStandIns(shared, guest.root)) await guest.must('snap', 'install', '--dangerous', `/srv/${file}`);

const snap = (...args) => guest.must('snap', ...args);
const questbox = (...args) => snap('run', 'questbox', ...args);
const asVisitor = (...command) => guest.run('--uid=visitor', '--property=PAMName=login', ...command);
const status = async () => JSON.parse(await questbox('status', '--json'));
const options = async () => JSON.parse(await snap('get', '-d', 'questbox'));
const service = async () => (await snap('services', 'questbox')).split('\n')[1].split(/\s+/).slice(1, 3).join(' ');
const mainPid = () => guest.must('systemctl', 'show', '--value', '--property=MainPID', SERVICE);
const journal = () => guest.must('journalctl', '--output=cat', `--unit=${SERVICE}`);
const showsTestCard = (picture) =>
  BARS.every((bar) => picture.colours({ x: 0, y: 0, width: 640, height: 480 }).has(bar));
const health = () => JSON.parse(fs.readFileSync(`${guest.root}/var/lib/snapd/state.json`)).data.health?.questbox;

/** snapd numbers them: unknown, okay, waiting, blocked. */
async function healthBecomes(t, name) {
  const number = ['unknown', 'okay', 'waiting', 'blocked'].indexOf(name);
  await waitFor(
    () => `the health ${name}, not ${JSON.stringify(health())}`,
    () => health()?.status === number,
  ).catch(async (error) => {
    t.comment(await journal());
    throw error;
  });
  return health().message;
}

const kioskAnswers = () =>
  waitFor('the kiosk', async () => (await guest.run('snap', 'run', 'questbox', 'status')).status === 0);
const startMir = () => startCompositor(t, 640, 480, { runtimeFolder });
let mir;

await t.test('on a classic system it installs with the service off', async (t) => {
  await guest.must(...INSTALL);
  t.has(await options(), { daemon: false });
  t.equal(await service(), 'disabled inactive');
  await snap('set', 'questbox', 'scaling=stretch', 'testcard.description=1.50');
  t.has(JSON.parse(await questbox('config', '--json')), {
    questbox: { scaling: 'stretch' },
    testcard: { description: '1.50' },
  });
});

await t.test('daemon=true starts it, and it says what it lacks', async (t) => {
  await snap('set', 'questbox', 'daemon=true');
  t.equal(await service(), 'enabled active');
  t.match(await healthBecomes(t, 'blocked'), /^gpu-2404 is not connected/);
  const mend = 'sudo snap connect questbox:gpu-2404 mesa-2404:gpu-2404';
  t.match(await journal(), mend);
  t.match(await guest.run('snap', 'run', 'questbox', 'doctor'), { status: 1, stdout: mend });
  await snap('connect', 'questbox:gpu-2404', 'mesa-2404:gpu-2404');
  t.match(await healthBecomes(t, 'waiting'), 'no Wayland compositor at /run/user/0/wayland-0');
});

await t.test('it draws on a compositor that comes late, with no optional plug and no sound device', async (t) => {
  const waiting = await mainPid();
  mir = await startMir();
  await healthBecomes(t, 'okay');
  t.equal(await mainPid(), waiting, 'the launcher became the daemon');
  t.match(await guest.must('cat', `/proc/${waiting}/cmdline`), /^node\0.*\0daemon\0/);
  t.ok(await mir.showing('the launcher', (picture) => picture.colours().size > 20));
  await mir.xdotool('key', 'Return');
  t.ok(await waitFor('a key to start a game', async () => (await status()).State === 'playing'));
  t.notMatch(await journal(), /compiling|xkbcommon/);
  t.match(await guest.must('/snap/questbox/current/bin/setup.sh'), /^alsa: connected$/m);
  t.match(await questbox('doctor'), /^okay +plugs[^]*^okay +display +the kiosk draws on wayland/m);
});

await t.test('snap run questbox play switches games', async (t) => {
  await questbox('play', 'testcard');
  t.ok(await mir.showing('the test card', showsTestCard));
  fs.cpSync(path.join(ROOT, 'dist/games/little-light'), `${guest.root}${COMMON}/games/My Quest`, { recursive: true });
  t.equal(await questbox('add', `${COMMON}/games`), 'my-quest');
  for (const target of ['little-light', 'my-quest']) {
    await questbox('play', target);
    t.has(await status(), { State: 'playing', CurrentGame: target });
  }
  t.ok(await mir.showing('the game', (picture) => !showsTestCard(picture) && picture.colours().size > 4));
  await questbox('save', 'kept');
});

await t.test('it has the tools to unpack an archive, and to host a game in ScummVM', async (t) => {
  await run(['7z', 'a', `${guest.root}${COMMON}/packed.7z`, path.join(ROOT, 'dist/games/little-light/*')]);
  t.equal(await questbox('add', `${COMMON}/packed.7z`), 'packed');
  await snap('set', 'questbox', 'packed.runner=scummvm');
  await questbox('play', 'packed');
  t.match(await guest.must('systemctl', 'status', '--full', SERVICE), '/usr/games/scummvm');
  t.ok(await mir.showing('the hosted game', (picture) => picture.colours().size > 4));
  t.match(await snap('run', '--shell', 'questbox', '-c', 'innoextract --version && unshield -V'), /^innoextract/);
});

await t.test('snap set and snap unset apply at once', async (t) => {
  const pid = await mainPid();
  await snap('set', 'questbox', 'max-fps=3', 'game=testcard', 'testcard.pixel-format=rgb565');
  t.has(await status(), { MaxFps: 3, CurrentGame: 'testcard', PixelFormat: 'rgb565' });
  const [started, before] = [performance.now(), (await status()).FramesPresented];
  const frames = await waitFor('six frames', async () => {
    const count = (await status()).FramesPresented - before;
    return count >= 6 && count;
  });
  t.ok(frames <= 2 + (3 * (performance.now() - started)) / 1000, 'the cap holds');
  await snap('unset', 'questbox', 'max-fps', 'testcard');
  t.equal(await questbox('get', 'max-fps'), 'auto');
  t.equal(await questbox('get', 'testcard.description'), 'Test card');
  t.equal(await mainPid(), pid, 'without a restart');
});

await t.test('a bad value is rolled back with all that came with it', async (t) => {
  const [optionsBefore, settingsBefore] = [await options(), await questbox('config')];
  for (const [bad, message] of [
    ['max-fps=999', 'max-fps must be auto or a whole number from 1 to 240'],
    ['maxfps=30', 'the nearest is max-fps'],
    ['game=my-quets', 'the nearest is my-quest'],
    ['daemon=yes', 'daemon must be true or false'],
  ]) {
    const result = await guest.run('snap', 'set', 'questbox', 'daemon=false', 'volume=5', bad);
    t.match(result, { status: 1, stderr: message }, bad);
  }
  t.same(
    [await options(), await questbox('config'), await service()],
    [optionsBefore, settingsBefore, 'enabled active'],
  );
});

await t.test('the later of snap set and questbox set wins', async (t) => {
  await snap('set', 'questbox', 'volume=10');
  await questbox('set', 'volume', '20');
  await snap('set', 'questbox', 'scaling=aspect');
  t.has(await status(), { Volume: 20 }, 'another key undoes nothing');
  await snap('set', 'questbox', 'volume=10');
  t.has(await status(), { Volume: 10 }, 'the same value again counts');
  await questbox('set', 'volume', '30');
  t.equal(await snap('get', 'questbox', 'volume'), '30');
});

await t.test('an ordinary user may look, and may control it once an operator', async (t) => {
  await guest.must('useradd', '--create-home', 'visitor');
  const cli = (...args) => asVisitor('snap', 'run', 'questbox', ...args);
  t.match(await cli('list'), { status: 0, stdout: 'my-quest' });
  t.match(await cli('config'), { status: 0, stdout: 'volume=30' });
  t.match(await cli('pause'), { status: 1, stderr: 'user visitor may not control this kiosk' });
  await snap('set', 'questbox', 'operators=visitor');
  t.has(await cli('play', 'testcard'), { status: 0 });
  t.has(await cli('doctor'), { status: 0 });
});

await t.test('it comes back by itself after the compositor was killed', async (t) => {
  await mir.program.stop('SIGKILL');
  t.ok(fs.existsSync(path.join(runtimeFolder, 'wayland-0')), 'which left its socket');
  await waitFor('the wait for a compositor', () => /^no Wayland compositor/.test(health().message));
  mir = await startMir();
  await healthBecomes(t, 'okay');
  t.ok(await mir.showing('the game that it boots into', showsTestCard));
});

await t.test('refresh and revert keep the library, the saves and the settings', async (t) => {
  for (const [command, revision, volume] of [
    [INSTALL, 'x2', 30],
    [['snap', 'revert', 'questbox'], 'x1', 40],
  ]) {
    await guest.must(...command);
    t.equal(await guest.must('readlink', '/snap/questbox/current'), revision);
    await kioskAnswers();
    t.has(await status(), { Volume: volume });
    t.equal(await snap('get', 'questbox', 'volume'), String(volume));
    await questbox('play', 'my-quest');
    t.has(await guest.run('snap', 'run', 'questbox', 'restore', 'kept'), { status: 0 });
    await snap('set', 'questbox', 'volume=40');
  }
});

await t.test('daemon=false stops it', async (t) => {
  await snap('set', 'questbox', 'daemon=false');
  t.equal(await service(), 'disabled inactive');
  t.match(await guest.run('snap', 'run', 'questbox', 'status'), { status: 1, stderr: 'no kiosk is running' });
  await healthBecomes(t, 'okay');
});

await t.test("a desktop user runs a kiosk of their own, on their session's bus", async (t) => {
  fs.linkSync(path.join(runtimeFolder, 'wayland-0'), path.join(desktopFolder, 'wayland-0'));
  for (const name of ['', 'wayland-0']) fs.chmodSync(path.join(desktopFolder, name), 0o777);
  const script = `snap run questbox daemon & until snap run questbox play testcard; do kill -0 $! || exit; done
    snap run questbox set volume 55; until [ -e /run/desktop/seen ]; do sleep 0.2; done; kill $!; wait $!`;
  const session = asVisitor(
    '--setenv=WAYLAND_DISPLAY=/run/desktop/wayland-0',
    'sh',
    '-c',
    script.replaceAll('$', '$$$$'),
  );
  await Promise.race([session, mir.showing('their test card', showsTestCard)]);
  fs.writeFileSync(path.join(desktopFolder, 'seen'), '');
  t.match(await session, { status: 0, stdout: '"bus":"session","home":"/home/visitor/snap/questbox/common/kiosk"' });
  t.match(await asVisitor('snap', 'run', 'questbox', 'config'), { stdout: 'volume=55' });
  t.match(await questbox('config'), 'volume=40', "the service's settings are apart");
});

await t.test("with Ubuntu Core's kernel command line, it starts by itself", async (t) => {
  await snap('remove', '--purge', 'questbox');
  fs.writeFileSync(path.join(shared, 'cmdline'), 'snapd_recovery_mode=run console=tty1\n');
  await guest.must('mount', '--bind', '/srv/cmdline', '/proc/cmdline');
  await guest.must(...INSTALL);
  t.has(await options(), { daemon: true });
  t.equal(await service(), 'enabled active');
  t.match(await healthBecomes(t, 'blocked'), /^gpu-2404 is not connected/);
  await guest.must('/snap/questbox/current/bin/setup.sh');
  await healthBecomes(t, 'okay');
});

await t.test('without the snap, the systemd unit and the bus policy of config/ run the kiosk', async (t) => {
  await snap('set', 'questbox', 'daemon=false');
  const [files, etc] = ['/snap/questbox/current', `${guest.root}/etc`];
  // The guest has no Node or SDL of its own, so the snap's files stand in for an npm install.
  writeFiles(guest.root, {
    'usr/local/bin/questbox': `#!/bin/sh
      export LD_LIBRARY_PATH=${files}/usr/lib/${TRIPLET}:${files}/usr/lib/${TRIPLET}/pulseaudio
      export XKB_CONFIG_ROOT=${files}/usr/share/X11/xkb
      exec /snap/mesa-2404/current/bin/gpu-2404-provider-wrapper ${files}/bin/node ${files}/bin/questbox "$@"`,
  });
  await guest.must('sh', '-c', 'rm /etc/dbus-1/system.d/snap.questbox.*');
  fs.cpSync(`${ROOT}/config/org.questbox.Kiosk1.conf`, `${etc}/dbus-1/system.d/org.questbox.Kiosk1.conf`);
  fs.cpSync(`${ROOT}/config/questbox.service`, `${etc}/systemd/system/questbox.service`);
  // The unit's own limit would keep the test waiting.
  writeFiles(etc, { 'systemd/system/questbox.service.d/quick.conf': '[Service]\nWatchdogSec=6\nTimeoutAbortSec=1' });
  await guest.must('systemctl', 'reload', 'dbus');
  await guest.must('systemctl', 'enable', '--now', 'questbox');
  const cli = (...args) => guest.run('/usr/local/bin/questbox', ...args);
  await waitFor('the kiosk', async () => (await cli('set', 'game', 'testcard')).status === 0);
  t.ok(await mir.showing('the test card', showsTestCard));
  t.match(await cli('doctor'), { status: 0, stdout: '/var/lib/questbox/questbox.ini' });
  await guest.must('systemctl', 'kill', '--signal=KILL', 'questbox');
  const isBack = async () => /^CurrentGame +testcard/m.test((await cli('status')).stdout);
  t.ok(await waitFor('its return', isBack));

  const show = (name) => guest.must('systemctl', 'show', '--value', `--property=${name}`, 'questbox');
  const fedAt = await show('WatchdogTimestampMonotonic');
  await waitFor('a beat', async () => (await show('WatchdogTimestampMonotonic')) !== fedAt);
  t.same([await show('WatchdogUSec'), await show('NRestarts')], ['6s', '1']);
  await guest.must('systemctl', 'kill', '--signal=STOP', 'questbox');
  await waitFor('the watchdog', async () => (await show('NRestarts')) === '2', 120_000);
  t.ok(await waitFor('its return from a freeze', isBack));
});
