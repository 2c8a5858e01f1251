import fs from 'node:fs';
import path from 'node:path';
import { parseAddress } from '#daemon/control/addresses';
import { Connection } from '#daemon/control/connection';
import { unwrap } from '#daemon/control/wire';
import { readStored, recoveryFile } from '#daemon/recovery/files';
import { atEnd, missingPrograms, waitFor } from '../support/processes.js';

export const noBus = missingPrograms('dbus-daemon', 'busctl');
export const [TITLE, BEACH] = [1, 2];

const NAME = 'org.questbox.Kiosk1';
export const KIOSK = { destination: NAME, path: '/org/questbox/Kiosk1', interface: NAME };

/** One connection for many calls, which starts no process for each. Arguments are strings and unsigned numbers. */
export async function connect(t, address) {
  const connection = await Connection.open(parseAddress(address));
  atEnd(t, () => connection.close());
  const send = async (member, body, owner = NAME) => {
    const signature = body.map((value) => (typeof value === 'string' ? 's' : 'u')).join('');
    return (await connection.call({ ...KIOSK, interface: owner, member, signature, body }))[0];
  };
  const client = {
    connection,
    call: (member, ...body) => send(member, body),
    status: async () => unwrap(await send('GetAll', [NAME], 'org.freedesktop.DBus.Properties')),
    room: async () => (await send('Read', ['room'])).value,
    /** Takes Little Light from its title to its first room. */
    walkIn: () =>
      waitFor(
        'the beach',
        async () => (await client.room()) === BEACH || void (await send('SendInput', ['key enter'])),
      ),
  };
  return client;
}

/** The record of the game that is on: `{ fields, bytes }`, or undefined. */
export const bookmarkOf = ({ home }) => readStored(recoveryFile(home, 'game'));

export const said = (daemon, pattern) => daemon.log().filter(({ msg }) => pattern.test(msg));

const FAKETIME = fs
  .readdirSync('/usr/lib')
  .map((folder) => `/usr/lib/${folder}/faketime/libfaketimeMT.so.1`)
  .find(fs.existsSync);
export const noFakeClock = !FAKETIME && 'libfaketime not installed';

/** Gives the machine's programs a wall clock of their own. The result sets it, to an offset such as `+3h`. */
export function fakeClock(machine) {
  const file = path.join(machine.folder, 'clock');
  const set = (offset) => fs.renameSync(machine.write('clock.new', offset), file);
  set('+0');
  Object.assign(machine.env, {
    LD_PRELOAD: FAKETIME,
    FAKETIME_TIMESTAMP_FILE: file,
    FAKETIME_NO_CACHE: '1',
    FAKETIME_DONT_FAKE_MONOTONIC: '1',
    FAKETIME_FORCE_MONOTONIC_FIX: '0',
    NO_FAKE_STAT: '1',
  });
  return set;
}
