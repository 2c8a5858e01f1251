import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import t from 'tap';
import { Studio } from '#daemon/shell/covers/studio';
import { attempt } from '#daemon/errors';
import { LITTLE_LIGHT } from '../archives/make.js';

const openModules = () =>
  fs.readdirSync('/proc/self/fd').flatMap((number) => {
    const file = attempt(() => fs.readlinkSync(`/proc/self/fd/${number}`));
    return file?.endsWith('.js') ? file : [];
  });

t.test('a cover that is broken off while its thread loads leaves no file open', async (t) => {
  const studio = new Studio();
  for (let round = 0; round < 3; round++) {
    let isDone = false;
    const making = studio.perform({ kind: 'frame', target: 'a', folder: LITTLE_LIGHT }).then(() => (isDone = true));
    while (!isDone && openModules().length < 2) await delay(1);
    await Promise.all([studio.stop(), making]);
  }
  t.same(openModules(), []);
});
