import { GameError } from '../../system/engine.js';
import { MessageModule, spokenText } from '../messages/module.js';
import { fromDosText } from '../resource/code-page.js';
import { textOf } from '../resource/reader.js';
import { resourceName } from '../resource/types.js';
import { asJson, threeDigits, type ExportedFile, type Item, type Source } from './item.js';

export function textItems({ resources }: Source): Item[] {
  const texts = resources.numbers('text').map((number) => ({
    name: resourceName('text', number),
    files() {
      const whole = fromDosText(textOf(resources.open('text', number).bytes));
      const strings = whole === '' ? [] : whole.replace(/\0$/, '').split('\0');
      const lines = strings.map((text, index) => [index, text]);
      return bothForms(`texts/${threeDigits(number)}`, strings, lines);
    },
  }));
  const messages = resources.numbers('message').map((number) => ({
    name: resourceName('message', number),
    files: () => messageFiles(new MessageModule(resources.open('message', number)), number),
  }));
  return [...texts, ...messages];
}

/** A damaged record is reported after the others have been written. */
function* messageFiles(module: MessageModule, number: number): Generator<ExportedFile> {
  let failure: GameError | undefined;
  const records = module.keys.flatMap((key) => {
    try {
      const message = module.find(key);
      if (!message) return [];
      const [noun, verb, condition, sequence] = key;
      const { talker, text, reference } = message;
      const texts = { text: fromDosText(spokenText(text)), written: fromDosText(text) };
      return {
        noun,
        verb,
        condition,
        sequence,
        talker,
        ...texts,
        reference: reference.some(Boolean) ? reference : null,
      };
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      failure ??= error;
      return [];
    }
  });
  const lines = records.map((each) => [each.noun, each.verb, each.condition, each.sequence, each.talker, each.text]);
  yield* bothForms(`messages/${threeDigits(number)}`, records, lines);
  if (failure) throw failure;
}

/** JSON for programs, and a line for each text for people and for grep. */
function bothForms(stem: string, data: unknown, lines: (string | number)[][]): ExportedFile[] {
  const escaped = (field: string | number): string =>
    String(field).replace(/[\\\p{Cc}]/gu, (letter) =>
      letter < '\x7f' ? JSON.stringify(letter).slice(1, -1) : `\\u00${letter.charCodeAt(0).toString(16)}`,
    );
  return [
    { path: `${stem}.json`, content: asJson(data) },
    { path: `${stem}.txt`, content: lines.map((fields) => `${fields.map(escaped).join('\t')}\n`).join('') },
  ];
}
