import { messageOf } from '../errors.js';
import type { Log } from '../log.js';
import { socketsOf, type BusKind } from './addresses.js';
import { Connection } from './connection.js';
import { BUS_NAME } from './names.js';

const DO_NOT_QUEUE = 4;
const PRIMARY_OWNER = 1;

export class AlreadyRunning extends Error {}

export interface BusClaim {
  kind: BusKind | 'private';
  connection: Connection;
  release(): Promise<void>;
}

/**
 * Connects and takes the kiosk's name; throws when another daemon has it. Without a session bus it starts a private
 * one, and when even that fails the result is undefined: visitors can still play.
 */
export async function claimBus(wanted: BusKind, home: string, log: Log): Promise<BusClaim | undefined> {
  const claim = wanted === 'system' ? await joinSystemBus(home) : await joinSessionBus(home, log);
  if (!claim) return undefined;
  try {
    const answer = await claim.connection.callBus('RequestName', 'su', BUS_NAME, DO_NOT_QUEUE).catch((error) => {
      throw new Error(
        `cannot own ${BUS_NAME} on the ${claim.kind} bus; allow it in the bus's policy: ${messageOf(error)}`,
      );
    });
    if (answer === PRIMARY_OWNER) return claim;
    throw new AlreadyRunning(`another Questbox is already running on the ${claim.kind} bus; stop that one first`);
  } catch (error) {
    await claim.release();
    throw error;
  }
}

async function join(kind: BusClaim['kind'], home: string, stopBus?: () => void): Promise<BusClaim> {
  const connection = await Connection.open(socketsOf(kind, home));
  return { kind, connection, release: () => connection.close().finally(stopBus) };
}

function joinSystemBus(home: string): Promise<BusClaim> {
  return join('system', home).catch((error) => {
    throw new Error(`cannot reach the system bus: ${messageOf(error)}; start it, or use --bus session`);
  });
}

async function joinSessionBus(home: string, log: Log): Promise<BusClaim | undefined> {
  // A private bus that answers belongs to another daemon with this home.
  try {
    return await join('private', home).catch(() => join('session', home));
  } catch (error) {
    // Also for an abstract socket on Node 20, which pads its name.
    if (process.env.DBUS_SESSION_BUS_ADDRESS) log.warn(`cannot reach the session bus: ${messageOf(error)}`);
  }
  let stopBus: (() => void) | undefined;
  try {
    stopBus = await (await import('./private-bus.js')).startPrivateBus(home);
    const claim = await join('private', home, stopBus);
    log.info(`no session bus, so started a private one; commands find it through ${home}`);
    return claim;
  } catch (error) {
    stopBus?.();
    log.error(
      `commands cannot reach this kiosk: there is no session bus, and none can be started: ${messageOf(error)}`,
    );
    return undefined;
  }
}
