import { CHANNELS, Mixer, SAMPLE_RATE } from '../../audio/mixer.js';
import type { Sample } from '../../audio/sample-source.js';
import { wavHeader } from '../../audio/wav.js';
import { GameError } from '../../system/engine.js';
import type { System } from '../../system/system.js';
import { Reader } from '../resource/reader.js';
import { resourceName } from '../resource/types.js';
import { isEffectsMap, readEffectsMap, readLanguageMap, readSpeechMap } from '../sound/clips/audio-maps.js';
import { ClipLibrary, type ClipId } from '../sound/clips/clip-library.js';
import { Sound } from '../sound/sound.js';
import { TICKS_PER_SECOND } from '../timing.js';
import type { Memory } from '../vm/memory.js';
import { Arranger, startAlone } from './arrangement.js';
import { threeDigits, type Item, type Source } from './item.js';
import { midiFile } from './midi-file.js';

const MAX_SONG_MINUTES = 15;
/** For the last notes to die away. */
const TAIL_TICKS = TICKS_PER_SECOND;
const NO_OWNER = 1;
const EFFECTS_MAP = 65535;
/** Of SCI1's recordings that have no header, until a script says otherwise. */
const USUAL_RATE = 11025;
const NO_LANGUAGE = -1;

/** MIDI for each song, and WAV for each song and each recording that stands in for one. */
export function soundItems(source: Source, system: System, memory: Memory): Item[] {
  const arranger = new Arranger(source);
  return source.resources.numbers('sound').map((number) => ({
    name: resourceName('sound', number),
    *files() {
      const stem = `sounds/${threeDigits(number)}`;
      const arrangement = arranger.arrange(number);
      const { recording, marks, endTick, events } = arrangement;
      if (recording) yield { path: `${stem}.wav`, content: wavFile(recording) };
      if (recording && events.length === 0) return;
      yield { path: `${stem}.mid`, content: midiFile(arranger.toGeneralMidi(arrangement), marks, endTick) };
      if (recording || arranger.arrange(number, 'adlib').events.length === 0) return;
      if (endTick > MAX_SONG_MINUTES * 60 * TICKS_PER_SECOND) {
        throw new GameError(
          `${resourceName('sound', number)} is longer than ${MAX_SONG_MINUTES} minutes, so it has no WAV`,
        );
      }
      const played = playOnAdlib(source, system, memory, number, endTick + TAIL_TICKS);
      if (played) yield { path: `${stem}.wav`, content: wavFile(played) };
    },
  }));
}

/** Speech and effects. The library tells `system.warn` of those that it cannot read. */
export function recordingItems({ resources }: Source, system: System): Item[] {
  const settings = { language: NO_LANGUAGE, rate: USUAL_RATE };
  const library = new ClipLibrary(system, resources, () => settings);
  const names = resources.files.list();
  const idsOf = (list: () => ClipId[]): ClipId[] => {
    try {
      return list();
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      system.warn(error.message);
      return [];
    }
  };
  const ids = [
    ...resources.numbers('audio').map((number) => [number]),
    ...names.flatMap(idsOfPatch),
    ...resources.numbers('map').flatMap((number) => idsOf(() => idsInMap(resources.open('map', number), number))),
  ];
  const languages = names.filter((name) => /^audio\d{3}\.map$/.test(name));
  const entries = [
    ...ids.map((id) => ({ id, language: NO_LANGUAGE })),
    ...languages.flatMap((name) => {
      const data = new Reader(resources.files.read(name) ?? new Uint8Array(), name);
      const listed = idsOf(() => [...readLanguageMap(data).keys()].map((number) => [number]));
      return listed.map((id) => ({ id, language: Number(name.slice(5, 8)) }));
    }),
  ];
  return [...new Map(entries.map((entry) => [pathOf(entry.id, entry.language), entry]))].map(
    ([path, { id, language }]) => ({
      name: `audio ${id.join(' ')}`,
      files() {
        settings.language = language;
        const clip = library.clip(id);
        return clip ? [{ path, content: wavFile(clip.decode()) }] : [];
      },
    }),
  );
}

function pathOf([number, ...tuple]: ClipId, language: number): string {
  if (tuple.length > 0) return `speech/${threeDigits(number)}/${tuple.join('-')}.wav`;
  return `audio/${language === NO_LANGUAGE ? '' : `language-${threeDigits(language)}/`}${threeDigits(number)}.wav`;
}

function idsInMap(data: Reader, number: number): ClipId[] {
  if (number === EFFECTS_MAP || (number === 0 && isEffectsMap(data))) {
    return [...readEffectsMap(data).keys()].map((effect) => [effect]);
  }
  return [...readSpeechMap(data).keys()].map((key) => [
    number,
    ...[24, 16, 8, 0].map((shift) => (key >>> shift) & 0xff),
  ]);
}

function idsOfPatch(name: string): ClipId[] {
  const numbered = /^(0|[1-9]\d{0,4})\.(?:aud|wav)$/.exec(name);
  if (numbered) return [[Number(numbered[1])]];
  const spoken = /^@([\da-z]{3})([\da-z]{2})([\da-z]{2})\.([\da-z]{2})([\da-z])$/.exec(name);
  return spoken ? [spoken.slice(1).map((digits) => parseInt(digits, 36))] : [];
}

/** Undefined when nothing is heard. The AdLib has one channel, so that is all that is kept. */
function playOnAdlib(
  source: Source,
  system: System,
  memory: Memory,
  number: number,
  ticks: number,
): Sample | undefined {
  const data = new Int16Array((ticks * SAMPLE_RATE) / TICKS_PER_SECOND);
  let at = 0;
  const mixer = new Mixer({
    write(samples) {
      for (let from = 0; from < samples.length; from += CHANNELS) data[at++] = samples[from];
    },
    silence: (frames) => (at += frames),
  });
  const warn = (message: string): void => system.warn(message);
  const sound = new Sound({ ...system, warn, mixer }, source.resources, source.dialect, memory);
  startAlone(sound, source.dialect, number, NO_OWNER);
  for (let tick = 1; tick <= ticks; tick++) sound.advance(tick);
  return data.some((sample) => sample !== 0) ? { rate: SAMPLE_RATE, data } : undefined;
}

function wavFile({ rate, data, channels = 1 }: Sample): Uint8Array {
  const bytesPerSample = data.BYTES_PER_ELEMENT;
  const frames = Math.floor(data.length / channels);
  const samples = new Uint8Array(data.buffer, data.byteOffset, frames * channels * bytesPerSample);
  return Buffer.concat([wavHeader(frames, { rate, channels, bytesPerSample }), samples]);
}
