import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { startKiosk } from '../support/daemon.js';
import { missingPrograms, scratchFolder, start } from '../support/processes.js';
import { noBus as skip } from './set-up.js';

t.jobs = 3;

const FREEZER = { NODE_OPTIONS: `--import=${new URL('./freezer.js', import.meta.url)}` };
const IMPATIENT = { QUESTBOX_WATCHDOG_SECONDS: '4' };

t.test('a frozen daemon ends itself, and the next has the game', { skip }, async (t) => {
  const { busctl, daemon, machine } = await startKiosk(t, { env: { ...FREEZER, ...IMPATIENT } });
  await busctl.call('Play', 'little-light');
  daemon.child.kill('SIGUSR2');
  t.has(await daemon.ended, { status: 1 });
  t.match(daemon.stderr, /main loop is frozen/);
  await machine.startDaemon();
  t.equal(await busctl.get('CurrentGame'), 'little-light');
});

t.test('a daemon that was only suspended goes on', { skip }, async (t) => {
  const { busctl, daemon } = await startKiosk(t, { env: IMPATIENT });
  daemon.child.kill('SIGSTOP');
  await delay(4100);
  daemon.child.kill('SIGCONT');
  t.equal(await busctl.get('State'), 'launcher');
});

t.test("systemd's watchdog is fed", { skip: skip || missingPrograms('systemd-socket-activate') }, async (t) => {
  const socket = path.join(scratchFolder(t), 'notify');
  const manager = start(t, ['systemd-socket-activate', '--datagram', '-l', socket, '/bin/sh', '-c', 'exec cat <&3']);
  await manager.until('its socket', () => fs.existsSync(socket));
  await startKiosk(t, { env: { NOTIFY_SOCKET: socket, WATCHDOG_USEC: '600000' } });
  await manager.until('beats after the start', () => /READY=1(WATCHDOG=1){3}/.test(manager.stdout));
  t.match(manager.stdout, /^WATCHDOG_USEC=600000000WATCHDOG_USEC=600000WATCHDOG=1/, 'with more time for the start');
});
