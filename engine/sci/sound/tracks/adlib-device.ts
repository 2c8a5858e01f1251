import type { OperatorSettings } from '../../../audio/opl-operator.js';
import { Opl, VOICE_COUNT, type Voice } from '../../../audio/opl.js';
import { DRUMS, type AdlibBank } from '../adlib-bank.js';
import { hasPitch, LOUDEST, pitchOf } from '../adlib-pitch.js';
import { BEND_CENTRE, CHANNEL_COUNT, Control, DRUM_CHANNEL, endsNote, MAX_VALUE, MAX_VOLUME } from '../events.js';
import { startsNote, Status, type MidiMessage } from '../events.js';
import type { TrackDevice } from './device.js';

/** Loudness from 0 to 63, for each of 64 steps. The figures are those of Sierra's `ADL.DRV`: SCI01's, and the later two. */
const EARLY_CURVE = [
  0, 16, 20, 24, 31, 38, 42, 46, 47, 50, 51, 51, 52, 53, 53, 54, 54, 55, 55, 56, 56, 56, 57, 57, 57, 58, 58, 58, 58, 58,
  59, 59, 59, 59, 59, 60, 60, 60, 60, 60, 61, 61, 61, 61, 61, 62, 62, 62, 62, 62, 62, 63, 63, 63, 63, 63, 63, 63, 63,
  63, 63, 63, 63, 63,
];
const VELOCITY_CURVE = [
  0, 12, 13, 14, 15, 17, 18, 19, 20, 22, 23, 24, 26, 27, 28, 29, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 45,
  45, 46, 47, 48, 49, 50, 50, 51, 52, 52, 53, 54, 54, 55, 56, 56, 57, 58, 59, 59, 59, 60, 60, 60, 61, 61, 61, 62, 62,
  62, 62, 63, 63, 63,
];
const OUTPUT_CURVE = [
  0, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47,
  47, 48, 49, 50, 50, 51, 52, 52, 53, 54, 54, 55, 56, 56, 57, 57, 58, 58, 59, 59, 59, 60, 60, 60, 61, 61, 61, 62, 62,
  62, 62, 63, 63, 63,
];

interface Channel {
  program: number;
  volume: number;
  bend: number;
  pedalIsDown: boolean;
  /** How many voices it is entitled to. */
  voices: number;
}

interface Slot {
  voice: Voice;
  channel: number;
  /** The key that was struck. A drum sounds at another `note`. */
  key: number;
  note: number;
  program: number;
  velocity: number;
  state: 'up' | 'down' | 'pedalled';
}

const newChannel = (): Channel => ({ program: 0, volume: MAX_VALUE, bend: BEND_CENTRE, pedalIsDown: false, voices: 0 });

/** The AdLib as the drivers of SCI01 and later play it. */
export class AdlibDevice implements TrackDevice {
  readonly chip = new Opl();
  readonly voices = VOICE_COUNT;
  readonly channels = [...Array(CHANNEL_COUNT).keys()].filter((channel) => channel !== DRUM_CHANNEL);
  private readonly settings = Array.from({ length: CHANNEL_COUNT }, newChannel);
  /** The one that has been left alone longest comes first. */
  private readonly slots = this.chip.voices.map((voice): Slot => ({
    voice,
    channel: -1,
    key: 0,
    note: 0,
    program: 0,
    velocity: 0,
    state: 'up',
  }));
  private volume = MAX_VOLUME;

  constructor(
    private readonly bank: AdlibBank,
    private readonly earlyLoudness: boolean,
  ) {}

  open(channel: number): void {
    this.settings[channel] = newChannel();
  }

  release(channel: number): void {
    for (const slot of this.soundingOn(channel)) this.lift(slot);
    this.settings[channel].voices = 0;
  }

  setVolume(volume: number): void {
    if (volume === this.volume) return;
    this.volume = volume;
    for (const slot of this.slots) if (slot.state !== 'up') this.tune(slot);
  }

  send(message: MidiMessage): void {
    const { status, a, b } = message;
    const [kind, channel] = [status & 0xf0, status & 0x0f];
    const settings = this.settings[channel];
    if (startsNote(message)) return this.strike(channel, a, b);
    if (kind === Status.program) settings.program = a;
    else if (kind === Status.bend) settings.bend = (b << 7) | a;
    else if (kind === Status.control) {
      if (a === Control.volume) settings.volume = b;
      else if (a === Control.voices) settings.voices = b;
      else if (a === Control.pedal) settings.pedalIsDown = b !== 0;
      else if (a === Control.allNotesOff) for (const slot of this.soundingOn(channel)) this.lift(slot);
    }
    for (const slot of this.soundingOn(channel)) {
      if (endsNote(message) && slot.key === a) slot.state = 'pedalled';
      if (slot.state === 'pedalled' && !settings.pedalIsDown) this.lift(slot);
      else if (!endsNote(message)) this.tune(slot);
    }
  }

  private strike(channel: number, key: number, velocity: number): void {
    const slot = hasPitch(key) && (this.soundingOn(channel).find((each) => each.key === key) ?? this.slotFor(channel));
    if (!slot) return;
    const { drumNotes } = this.bank;
    const drum = Math.max(0, Math.min(DRUMS.count - 1, key - DRUMS.firstKey));
    const sounds =
      drumNotes && channel === DRUM_CHANNEL
        ? { program: DRUMS.firstInstrument + drum, note: drumNotes[drum] }
        : { program: this.settings[channel].program, note: key };
    if (sounds.program >= this.bank.instruments.length) return;
    this.lift(slot);
    Object.assign(slot, { channel, key, velocity, state: 'down' }, sounds);
    this.tune(slot);
    slot.voice.setKey(true);
  }

  private slotFor(channel: number): Slot | undefined {
    const excess = (each: number): number => this.soundingOn(each).length - this.settings[each].voices;
    const free = this.slots.filter(({ state }) => state === 'up');
    // Only the driver that has drums lends a channel more voices than its share.
    if (!this.bank.drumNotes) {
      if (excess(channel) >= 0) return this.soundingOn(channel).at(0);
      const own = this.slots.filter((slot) => slot.channel === channel);
      const hasShare = own.length >= this.settings[channel].voices;
      const isSpare = (slot: Slot): boolean =>
        slot.channel < 0 ||
        this.slots.filter((each) => each.channel === slot.channel).length > this.settings[slot.channel].voices;
      return free.find((slot) => (hasShare ? slot.channel === channel : isSpare(slot))) ?? free.at(0);
    }
    if (free.length > 0) return free[0];
    const greediest = this.settings.reduce((most, _, each) => (excess(each) > excess(most) ? each : most), 0);
    return this.soundingOn(excess(greediest) > 0 ? greediest : channel).at(0);
  }

  private soundingOn(channel: number): Slot[] {
    return this.slots.filter((slot) => slot.channel === channel && slot.state !== 'up');
  }

  private lift(slot: Slot): void {
    slot.state = 'up';
    slot.voice.setKey(false);
    this.slots.push(...this.slots.splice(this.slots.indexOf(slot), 1));
  }

  private tune({ voice, channel, note, program, velocity }: Slot): void {
    const instrument = this.bank.instruments[program];
    const { volume, bend } = this.settings[channel];
    const loudness = this.loudnessOf(volume >> 1, velocity >> 1);
    const heard = (operator: OperatorSettings): OperatorSettings => ({
      ...operator,
      level: LOUDEST - Math.floor(((LOUDEST - operator.level) * loudness) / LOUDEST),
    });
    const modulator = instrument.additive ? heard(instrument.modulator) : instrument.modulator;
    voice.configure({ ...instrument, modulator, carrier: heard(instrument.carrier) }, pitchOf(note, bend));
  }

  /** All from 0 to 63. */
  private loudnessOf(volume: number, velocity: number): number {
    const product = (a: number, b: number): number =>
      Math.max(0, (((((a + 1) * (b + 1)) >> 6) * (this.volume + 1)) >> 4) - 1);
    if (this.earlyLoudness) return product(EARLY_CURVE[volume], EARLY_CURVE[velocity]);
    return OUTPUT_CURVE[product(volume, VELOCITY_CURVE[velocity])];
  }
}
