import type { Mixer, Synthesizer } from '../../../audio/mixer.js';
import { GameError } from '../../../system/engine.js';
import type { Reader } from '../../resource/reader.js';
import type { Resources } from '../../resource/resources.js';
import { ChannelState } from '../channel-state.js';
import { BEND_CENTRE, CHANNEL_COUNT, Control, DRUM_CHANNEL, endsNote, MAX_VALUE, MAX_VOLUME } from '../events.js';
import { startsNote, Status, type MidiMessage } from '../events.js';
import { overridden, type OverriddenInstrument } from '../overrides.js';
import type { TrackDevice } from '../tracks/device.js';
import { PLAIN_MAP, readInstrumentMap, STANDARD_MAP, type InstrumentMap } from './instrument-map.js';
import { readMt32Map } from './mt32-map.js';

const [MT32_PATCH, GENERAL_MIDI_PATCH] = [1, 4];
/** The driver that fan games bring for songs which are General MIDI as they stand. */
const FAN_DRIVER = 'gm.drv';
const CENTRE = 64;
const Parameter = { high: 101, low: 100, value: 6, fineValue: 38 } as const;
const PASSED_ON: number[] = [Control.modulation, Control.pedal];

interface Channel {
  map: InstrumentMap;
  instrument: OverriddenInstrument | null | undefined;
  volume: number;
  /** What each key that is down has become, since the instrument may change before it is let go. */
  notes: Map<number, number>;
}

/** The map for each kind of song, as far as the game has one. */
interface Maps {
  forGeneralMidi: InstrumentMap;
  forMt32: InstrumentMap | undefined;
  forSci0: InstrumentMap | undefined;
}

/** Plays a game's songs on the mixer's synthesizer, with the channels and voices of Sierra's driver. */
export class GeneralMidi implements TrackDevice {
  readonly channels = [1, 2, 3, 4, 5, 6, 7, 8];
  readonly voices = 32;
  readonly maps: Maps;
  private readonly settings = new Map<number, Channel>();
  private volume = MAX_VOLUME;

  constructor(
    private readonly mixer: Mixer,
    private readonly synthesizer: Synthesizer,
    resources: Resources,
  ) {
    this.maps = findMaps(resources);
    // It still has the notes of the run that a restart or a restore has ended.
    synthesizer.reset();
    mixer.play('music', synthesizer);
  }

  open(channel: number, map: InstrumentMap): void {
    this.release(channel);
    this.settings.set(channel, { map, instrument: undefined, volume: MAX_VALUE, notes: new Map() });
    this.control(channel, Control.modulation, 0);
    this.control(channel, Control.pan, CENTRE);
    this.synthesizer.send(Status.bend | channel, 0, BEND_CENTRE >> 7);
    this.send({ status: Status.program | channel, a: 0, b: 0 });
  }

  release(channel: number): void {
    this.control(channel, Control.pedal, 0);
    this.liftKeys(channel);
  }

  setVolume(volume: number): void {
    if (volume === this.volume) return;
    this.volume = volume;
    for (const [channel, settings] of this.settings) this.sendVolume(channel, settings);
  }

  /** Comes to where these messages would leave it, without sounding the notes that are over. */
  catchUp(messages: MidiMessage[]): void {
    const states = Array.from({ length: CHANNEL_COUNT }, () => new ChannelState());
    for (const message of messages) states[message.status & 0x0f].hear(message);
    for (const message of states.flatMap((state, channel) => state.messages(channel !== DRUM_CHANNEL)))
      this.send(message);
  }

  send(message: MidiMessage): void {
    const { status, a, b } = message;
    const [kind, channel] = [status & 0xf0, status & 0x0f];
    const settings = this.settings.get(channel);
    if (!settings) return;
    if (startsNote(message) || endsNote(message)) this.liftKey(channel, settings, a);
    if (startsNote(message)) this.strike(channel, settings, a, b);
    else if (kind === Status.program) this.choose(channel, settings, a);
    else if (kind === Status.bend) this.synthesizer.send(status, a, b);
    if (kind !== Status.control) return;
    if (a === Control.volume) this.sendVolume(channel, Object.assign(settings, { volume: b }));
    else if (a === Control.pan)
      this.control(channel, a, settings.map.mirrorsPan ? Math.min(MAX_VALUE, 2 * CENTRE - b) : b);
    else if (a === Control.allNotesOff) this.liftKeys(channel);
    else if (PASSED_ON.includes(a)) this.control(channel, a, b);
  }

  private strike(channel: number, { map, instrument, notes }: Channel, key: number, velocity: number): void {
    if (instrument?.drum !== undefined)
      return this.synthesizer.send(Status.noteOn | DRUM_CHANNEL, instrument.drum, velocity);
    const note = channel === DRUM_CHANNEL ? map.drums[key] : instrument && withinKeyboard(key + instrument.shift);
    if (note === undefined || note === null) return;
    notes.set(key, note);
    this.synthesizer.send(Status.noteOn | channel, note, (instrument?.velocities?.[velocity] ?? velocity) & 0x7f);
  }

  private liftKey(channel: number, { notes }: Channel, key: number): void {
    const note = notes.get(key);
    if (note !== undefined) this.synthesizer.send(Status.noteOff | channel, note, 0);
    notes.delete(key);
  }

  private liftKeys(channel: number): void {
    const settings = this.settings.get(channel);
    if (settings) for (const key of settings.notes.keys()) this.liftKey(channel, settings, key);
  }

  private choose(channel: number, settings: Channel, program: number): void {
    settings.instrument =
      channel === DRUM_CHANNEL ? undefined : overridden(this.mixer, program, settings.map.instruments[program]);
    this.sendVolume(channel, settings);
    if (!settings.instrument) return;
    this.synthesizer.send(Status.program | channel, settings.instrument.program, 0);
    // Registered parameter 0 is the range of the pitch wheel, and 1 its fine tuning.
    this.control(channel, Parameter.high, 0);
    this.control(channel, Parameter.low, 0);
    this.control(channel, Parameter.value, settings.instrument.bendRange);
    const { fineTuning } = settings.instrument;
    if (fineTuning === undefined) return;
    this.control(channel, Parameter.low, 1);
    this.control(channel, Parameter.value, (BEND_CENTRE + fineTuning) >> 7);
    this.control(channel, Parameter.fineValue, (BEND_CENTRE + fineTuning) & 0x7f);
  }

  private sendVolume(channel: number, { map, instrument, volume }: Channel): void {
    const added = channel === DRUM_CHANNEL ? map.drumVolume : (instrument?.volume ?? 0);
    const own = volume === 0 ? 0 : Math.max(1, Math.min(MAX_VALUE, volume + added));
    this.control(channel, Control.volume, Math.round((own * this.volume) / MAX_VOLUME));
  }

  private control(channel: number, control: number, value: number): void {
    this.synthesizer.send(Status.control | channel, control, value);
  }
}

/** By whole octaves. */
function withinKeyboard(note: number): number {
  if (note < 0) return withinKeyboard(note + 12);
  return note > MAX_VALUE ? withinKeyboard(note - 12) : note;
}

function findMaps(resources: Resources): Maps {
  const read = (number: number, parse: (data: Reader) => InstrumentMap): InstrumentMap | undefined => {
    try {
      return parse(resources.open('patch', number));
    } catch (error) {
      if (error instanceof GameError) return undefined;
      throw error;
    }
  };
  const own = read(GENERAL_MIDI_PATCH, readInstrumentMap);
  const guessed = read(MT32_PATCH, readMt32Map);
  const isFanGame = resources.files.list().includes(FAN_DRIVER);
  return {
    forGeneralMidi: own ?? PLAIN_MAP,
    forMt32: own ?? guessed,
    forSci0: own ?? (isFanGame ? STANDARD_MAP : guessed),
  };
}
