import t from 'tap';
import { detectFolder } from '#daemon/library/scan';
import { Machine } from '../support/daemon.js';
import { programFiles } from './program.js';

t.test('SCI versions are told apart by the contents of the files', async (t) => {
  const detect = (files) => {
    const machine = new Machine(t);
    for (const [name, bytes] of files) machine.write(name, Buffer.from(bytes));
    return detectFolder(machine.folder);
  };
  t.equal(await detect([['readme.txt', [1]]]), undefined);
  const named = await detect(programFiles('').set('GAME.INI', Buffer.from('[Game]\r\nName = A Quest \r\n')));
  t.has(named, { engine: 'sci', version: 'SCI0', title: 'A Quest' });
  t.equal(named.unsupported, undefined);
  t.match(await detect(programFiles('', '(selectors nodePtr)')), { version: 'SCI01', unsupported: /only SCI0/ });
  const directory = [0x80, 6, 0, 0xff, 11, 0, 0, 0, 0, 0, 0];
  t.match(await detect([['resource.map', directory]]), { version: 'SCI1', unsupported: /SCI1/ });
});
