// wait-for-socket.mjs PATH SECONDS: exits with 0 once a server accepts a connection there, and with 1 when time is up.
// Only a connection tells a live socket from one left by a crash. Polling, unlike inotify, has no moment at which the
// socket can appear unseen, and needs no folder to exist yet.
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

const INTERVAL_MS = 200;
const [path, seconds] = process.argv.slice(2);
const deadline = performance.now() + Number(seconds) * 1000;

const answers = () =>
  new Promise((resolve) => connect({ path }, () => resolve(true)).on('error', () => resolve(false)));

while (!(await answers())) {
  if (performance.now() >= deadline) process.exit(1);
  await delay(INTERVAL_MS);
}
process.exit(0);
