import type { OperatorSettings } from '../../audio/opl-operator.js';
import type { Instrument } from '../../audio/opl.js';
import type { Reader } from '../resource/reader.js';

export const ADLIB_PATCH = 3;
const BANK_SIZE = 48;
const OPERATOR_SIZE = 13;
const INSTRUMENT_SIZE = OPERATOR_SIZE * 2 + 2;
const SECOND_BANK_MARK = 0xabcd;
/** Two fields of the whole voice are kept among the modulator's. */
const [FEEDBACK, MODULATES] = [2, 12];

/** One or two banks of instruments, each two operators of a byte a field and then their waveforms. */
export function readAdlibBank(data: Reader): Instrument[] {
  const bank = (): Instrument[] =>
    Array.from({ length: Math.min(BANK_SIZE, Math.floor(data.remaining / INSTRUMENT_SIZE)) }, () => {
      const [first, second] = [data.take(OPERATOR_SIZE), data.take(OPERATOR_SIZE)];
      const [modulator, carrier] = [operatorOf(first, data.byte()), operatorOf(second, data.byte())];
      return { modulator, carrier, feedback: first[FEEDBACK] & 7, additive: first[MODULATES] === 0 };
    });
  const instruments = bank();
  return data.remaining > 2 && data.bigEndianWord() === SECOND_BANK_MARK ? [...instruments, ...bank()] : instruments;
}

function operatorOf(fields: Uint8Array, waveform: number): OperatorSettings {
  const [keyScaleLevel, multiplier, , attack, sustainLevel, sustains, decay, release, level, ...flags] = fields;
  const [tremolo, vibrato, keyScaleRate] = flags.map((flag) => flag !== 0);
  return {
    ...{ multiplier, waveform, keyScaleLevel, level: level & 0x3f, tremolo, vibrato, keyScaleRate },
    ...{ attack: attack & 15, decay: decay & 15, sustainLevel: sustainLevel & 15, release: release & 15 },
    sustains: sustains !== 0,
  };
}
