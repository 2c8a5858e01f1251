import type { OperatorSettings } from '../../audio/opl-operator.js';
import { Opl, type Instrument, type Voice } from '../../audio/opl.js';
import { hasPitch, LOUDEST, pitchOf } from './adlib-pitch.js';
import { BEND_CENTRE, Control, Status, type SongEvent } from './events.js';
import { Device, type Song } from './song.js';

const DEFAULT_PROGRAM = 13;
/** The game's volumes above this are no louder. */
const FULL_VOLUME = 12;

interface Channel {
  plays: boolean;
  program: number;
  bend: number;
  pedalIsDown: boolean;
  usesVelocity: boolean;
  /** Where the search for a voice to take over begins. */
  nextVoice: number;
}

interface Slot {
  voice: Voice;
  channel: Channel | undefined;
  note: number;
  /** Undefined when the instrument's own level counts. */
  velocity: number | undefined;
  key: 'up' | 'down' | 'pedalled';
}

/** Plays a song's events on the nine voices of an AdLib, each of which belongs to one channel at a time. */
export class AdlibDriver {
  readonly chip = new Opl();
  private readonly slots = this.chip.voices.map((voice): Slot => ({
    voice,
    channel: undefined,
    note: 0,
    velocity: undefined,
    key: 'up',
  }));
  private channels: Channel[] = [];
  private volume = FULL_VOLUME;

  constructor(private readonly bank: Instrument[]) {}

  begin(song: Song): void {
    this.releaseAll();
    for (const slot of this.slots) slot.channel = undefined;
    this.channels = song.channels.map(({ voices, devices }) => {
      const plays = (devices & Device.adlib) !== 0;
      const channel = {
        plays,
        program: DEFAULT_PROGRAM,
        bend: BEND_CENTRE,
        pedalIsDown: false,
        usesVelocity: false,
        nextVoice: 0,
      };
      if (plays) this.allot(channel, voices & 0x7f);
      return channel;
    });
  }

  releaseAll(): void {
    for (const slot of this.slots) this.release(slot);
  }

  /** From 0 to 15. */
  setVolume(volume: number): void {
    if (volume === this.volume) return;
    this.volume = volume;
    for (const slot of this.slots) this.tune(slot);
  }

  perform({ status, a, b }: SongEvent): void {
    const channel = this.channels[status & 0x0f];
    if (!channel.plays) return;
    const kind = status & 0xf0;
    if (kind === Status.noteOn && b > 0) return this.noteOn(channel, a, b);
    if (kind === Status.noteOn || kind === Status.noteOff) return this.noteOff(channel, a);
    if (kind === Status.control) return this.control(channel, a, b);
    if (kind === Status.program) channel.program = a;
    else if (kind === Status.bend) channel.bend = (b << 7) | a;
    for (const slot of this.slotsOf(channel)) this.tune(slot);
  }

  private noteOn(channel: Channel, note: number, velocity: number): void {
    if (!hasPitch(note)) return;
    const own = this.slotsOf(channel);
    const slot =
      own.find(({ key }) => key === 'up') ??
      own.find((each) => this.slots.indexOf(each) >= channel.nextVoice) ??
      own.at(0);
    if (!slot) return;
    channel.nextVoice = this.slots.indexOf(slot) + 1;
    this.release(slot);
    Object.assign(slot, { note, velocity: channel.usesVelocity ? velocity : undefined, key: 'down' });
    this.tune(slot);
    slot.voice.setKey(true);
  }

  private noteOff(channel: Channel, note: number): void {
    const slot = this.slotsOf(channel).find((each) => each.note === note && each.key === 'down');
    if (slot && channel.pedalIsDown) slot.key = 'pedalled';
    else if (slot) this.release(slot);
  }

  private control(channel: Channel, control: number, value: number): void {
    if (control === Control.voices) this.allot(channel, value);
    else if (control === Control.velocity) channel.usesVelocity = value !== 0;
    else if (control === Control.pedal) channel.pedalIsDown = value !== 0;
    for (const slot of this.slotsOf(channel)) {
      if (control === Control.allNotesOff || (slot.key === 'pedalled' && !channel.pedalIsDown)) this.release(slot);
    }
  }

  /** Gives a channel `count` voices, as far as there are free ones. */
  private allot(channel: Channel, count: number): void {
    const own = this.slotsOf(channel);
    for (const slot of own.slice(0, Math.max(0, own.length - count))) {
      this.release(slot);
      slot.channel = undefined;
    }
    for (const slot of this.slotsOf(undefined).slice(0, Math.max(0, count - own.length))) slot.channel = channel;
  }

  private slotsOf(channel: Channel | undefined): Slot[] {
    return this.slots.filter((slot) => slot.channel === channel);
  }

  private release(slot: Slot): void {
    slot.key = 'up';
    slot.voice.setKey(false);
  }

  private tune({ voice, channel, note, velocity }: Slot): void {
    const instrument = channel && this.bank.at(channel.program);
    if (!instrument) return;
    const heard = (operator: OperatorSettings): OperatorSettings => {
      const loudness = velocity === undefined ? LOUDEST - operator.level : velocity >> 1;
      // The volume scales decibels, not amplitude, and the quietest is still a fifth of the way up.
      const share = (Math.min(FULL_VOLUME, this.volume) + 3) / (FULL_VOLUME + 3);
      return { ...operator, level: LOUDEST - Math.round(loudness * share) };
    };
    const modulator = instrument.additive ? heard(instrument.modulator) : instrument.modulator;
    voice.configure({ ...instrument, modulator, carrier: heard(instrument.carrier) }, pitchOf(note, channel.bend));
  }
}
