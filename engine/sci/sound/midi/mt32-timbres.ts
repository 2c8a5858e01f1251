// General MIDI programs are counted from 0 here. They were chosen by the instruments' names, not by ear.

const NONE = undefined;

/** The nearest program to each of the MT-32's 128 own timbres. */
export const BUILT_IN_PROGRAMS = [
  ...[0, 1, 0, 4, 5, 4, 5, 3], // pianos
  ...[16, 17, 18, 16, 19, 19, 20, 21], // organs, accordion
  ...[6, 6, 6, 7, 7, 7, 8, 8], // harpsichords, clavinets, celestas
  ...[62, 63, 62, 63, 38, 39, 38, 39], // synthetic brass and basses
  ...[88, 89, 52, 92, 97, 99, 98, 85], // Fantasy, Harmo Pan, Chorale, Glasses, Soundtrack, Atmosphere, Warm Bell, Funny Vox
  ...[98, 96, 68, 102, 81, 87, 112, 80], // Echo Bell, Ice Rain, Oboe 2001, Echo Pan, Doctor Solo, School Daze, Bellsinger, Square
  ...[48, 49, 48, 45, 40, 40, 42, 42], // string sections, pizzicato, violins, cellos
  ...[43, 46, 46, 24, 25, 26, 27, 104], // contrabass, harps, guitars, sitar
  ...[32, 32, 33, 34, 36, 37, 35, 35], // basses
  ...[73, 73, 72, 72, 74, 75, 64, 65], // flutes, piccolos, recorder, pan pipes, saxophones
  ...[66, 67, 71, 71, 68, 69, 70, 22], // saxophones, clarinets, oboe, English horn, bassoon, harmonica
  ...[56, 56, 57, 57, 60, 60, 58, 61], // trumpets, trombones, horns, tuba, brass section
  ...[61, 11, 11, 12, 112, 9, 14, 13], // brass section, vibraphones, mallet, wind bell, glockenspiel, tubular bell, xylophone
  ...[12, 107, 111, 77, 78, 78, 76, 76], // marimba, koto, sho, shakuhachi, whistles, bottle, breath pipe
  ...[47, 117, 118, 118, 118, 116, 115, NONE], // timpani, tom, deep snare, electric percussion, taiko, its rim, cymbal
  ...[115, 112, 55, 124, 123, NONE, 98, NONE], // castanets, triangle, orchestra hit, telephone, bird, three riffs
];

/** The drum key for each of its 30 rhythm timbres. */
export const RHYTHM_KEYS = [
  ...[36, 38, 48, 45, 41, 40, 42, 46, 49, 51], // bass drum, snare, three toms, electric snare, hi-hats, crash, ride
  ...[37, 39, 56, 62, 63, 64, 65, 66, 60, 61], // rim shot, clap, cowbell, congas, timbales, bongos
  ...[67, 68, 54, 75, 70, 72, 71, 69, 58, 44], // agogos, tambourine, claves, maracas, whistles, cabasa, quijada, hi-hat
];

/** Games bring timbres of their own, of which only the ten letters of the name tell. The first match counts. */
const PROGRAMS_BY_NAME: [RegExp, number][] = [
  [/pizz/, 45],
  [/^(str(ing|sect|ng|s)|.*strings?|.*str(gs?|ngs?)$)/, 48],
  [/violin|fiddle/, 40],
  [/cello/, 42],
  [/harpsi/, 6],
  [/harmonica/, 22],
  [/harp/, 46],
  [/honk(y|t)/, 3],
  [/(el(ec)?|^e)(piano|pno)|rhodes/, 4],
  [/piano|pno/, 0],
  [/(pipe|church)org/, 19],
  [/organ/, 16],
  [/accord/, 21],
  [/calliope/, 82],
  [/banjo/, 105],
  [/sitar/, 104],
  [/koto/, 107],
  [/(rock|fuzz|dist|heavy).*(guit|gtr)/, 30],
  [/el(ec)?(guit|gtr)/, 27],
  [/panflute|panpipe/, 75],
  [/flute/, 73],
  [/guit|gtr|^lute/, 24],
  [/bassoon/, 70],
  [/slapbass/, 36],
  [/fretl/, 35],
  [/synbass/, 38],
  [/el(ec)?bass/, 33],
  [/bass(ms)?$/, 32],
  [/piccolo/, 72],
  [/recorder/, 74],
  [/clarinet/, 71],
  [/oboe/, 68],
  [/eng.*horn/, 69],
  [/sax/, 65],
  [/mute.*tr/, 59],
  [/trumpet|trpt/, 56],
  [/trombone/, 57],
  [/tuba/, 58],
  [/^(f|fr|french)ho?rn/, 60],
  [/brass|brssect/, 61],
  [/choir|chorale|voices/, 52],
  [/celest/, 8],
  [/glock/, 9],
  [/musicbox/, 10],
  [/vibe/, 11],
  [/marimba/, 12],
  [/xylo/, 13],
  [/tube?bell/, 14],
  [/kalimba/, 108],
  [/steeldr/, 114],
  [/timpani/, 47],
  [/taiko/, 116],
  [/bagpipe/, 109],
  [/orch.*hit/, 55],
  [/fantasy/, 88],
  [/warmpad/, 89],
];

const KEYS_BY_NAME: [RegExp, number][] = [
  [/snare/, 38],
  [/kick|bassdr/, 36],
  [/ride/, 51],
  [/cym/, 49],
  [/hihat/, 42],
  [/tom/, 45],
  [/conga/, 63],
  [/bongo/, 60],
  [/tamb/, 54],
  [/clap/, 39],
  [/triang/, 81],
];

function lookUp(table: [RegExp, number][], name: string): number | undefined {
  const letters = name.toLowerCase().replace(/[^a-z]/g, '');
  return table.find(([pattern]) => pattern.test(letters))?.[1];
}

export const programNamed = (name: string): number | undefined => lookUp(PROGRAMS_BY_NAME, name);
export const drumNamed = (name: string): number | undefined => lookUp(KEYS_BY_NAME, name);
