import { randomBytes, scrypt, scryptSync, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import type { Setting } from './setting.js';

const MIN_PIN_LENGTH = 4;
const MAX_PIN_LENGTH = 12;
const DIGITS = new RegExp(`^\\d{${MIN_PIN_LENGTH},${MAX_PIN_LENGTH}}$`);
/** The name fixes the cost: scrypt with N = 16384, r = 8 and p = 1. Then come the PIN's length, the salt and the hash. */
const SEALED = /^scrypt1:([4-9]|1[0-2]):([0-9a-f]{32}):([0-9a-f]{64})$/;
const SALT_BYTES = 16;
const HASH_BYTES = 32;

export const pin: Setting<string> = {
  default: '',
  scope: 'kiosk',
  allowed: `${MIN_PIN_LENGTH} to ${MAX_PIN_LENGTH} digits, or empty for no operator menu`,
  parse: (text) => (text === '' || isPlainPin(text) || SEALED.test(text) ? text : undefined),
  seal(text) {
    if (!isPlainPin(text)) return text;
    const salt = randomBytes(SALT_BYTES).toString('hex');
    return `scrypt1:${text.length}:${salt}:${scryptSync(text, salt, HASH_BYTES).toString('hex')}`;
  },
};

export function isPlainPin(text: string): boolean {
  return DIGITS.test(text);
}

export function pinLength(stored: string): number {
  return Number(SEALED.exec(stored)?.[1] ?? stored.length);
}

/** `stored` may still be plain, in a file that was written by hand and cannot be changed. */
export async function pinMatches(stored: string, typed: string): Promise<boolean> {
  const [, , salt, hash] = SEALED.exec(stored) ?? [];
  if (!salt) return stored !== '' && stored === typed;
  const derive = promisify<string, string, number, Buffer>(scrypt);
  return timingSafeEqual(await derive(typed, salt, HASH_BYTES), Buffer.from(hash, 'hex'));
}
