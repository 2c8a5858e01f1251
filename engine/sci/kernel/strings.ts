import type { Arguments, KernelCall } from './arguments.js';
import { settleLanguage, splitLanguages } from './languages.js';

const MAX_FIELD_WIDTH = 1000;

/** Like printf, with `=` to centre. A `%s` takes two arguments when it names a text resource. */
function format(template: string, args: Arguments, firstValue: number): string {
  let next = firstValue;
  const valueOf = (type: string): string => {
    if (type === 's') {
      let text: string;
      [text, next] = args.text(next);
      return text;
    }
    if (type === 'd') return String(args.int(next++));
    if (type === 'c') return String.fromCharCode(args.word(next++) & 0xff).replace('\0', '');
    return args.word(next++).toString(type === 'x' ? 16 : 10);
  };
  return template.replace(/%([-=]?)(\d*)([sdcxu%])/g, (_, align: string, digits: string, type: string) => {
    if (type === '%') return '%';
    const text = valueOf(type);
    const width = Math.min(Number(digits), MAX_FIELD_WIDTH);
    if (align === '-') return text.padEnd(width);
    if (align === '=') return text.padStart((width + text.length) >> 1).padEnd(width);
    return text.padStart(width, digits.startsWith('0') && type !== 's' ? '0' : ' ');
  });
}

export const stringCalls: Record<string, KernelCall> = {
  StrLen: (_, args) => args.string(0).length,
  StrEnd: (_, args) => args.word(0) + args.string(0).length,
  StrCat: ({ heap }, args) => {
    heap.setString(args.word(0), args.string(0) + args.string(1));
    return args.word(0);
  },
  StrCmp: (_, args) => {
    const [a, b] = [0, 1].map((index) => args.string(index).slice(0, args.word(2, 0xffff)));
    let at = 0;
    while (at < a.length && a[at] === b[at]) at++;
    return (a.charCodeAt(at) || 0) - (b.charCodeAt(at) || 0);
  },
  // A negative length copies that many bytes, whatever they are.
  StrCpy: ({ heap }, args) => {
    const [target, source, length] = [args.word(0), args.word(1), args.int(2, 0x7fff)];
    if (length < 0) heap.bytes.copyWithin(target, source, source - length);
    else if (length > 0) heap.setString(target, args.string(1).slice(0, length));
    return target;
  },
  StrAt: ({ heap }, args) => {
    const address = (args.word(0) + args.word(1)) & 0xffff;
    const before = heap.bytes[address];
    if (args.count > 2) heap.bytes[address] = args.word(2);
    return before;
  },
  Format: ({ heap }, args) => {
    const [template, firstValue] = args.text(1);
    heap.setString(args.word(0), format(template, args, firstValue));
    return args.word(0);
  },
  // Games also call it on nothing as they start, to learn their language.
  StrSplit: (game, args) => {
    settleLanguage(game);
    game.heap.setString(args.word(0), splitLanguages(game, args.string(1), args.word(2) ? args.string(2) : undefined));
    return args.word(0);
  },
  GetFarText: (game, args) => {
    game.heap.setString(args.word(2), game.text(args.word(0), args.word(1)));
    return args.word(2);
  },
  ReadNumber: (_, args) => {
    const [, minus, hex, decimal] = /^\s*(-?)(?:\$([0-9a-f]*)|(\d*))/i.exec(args.string(0)) ?? [];
    const [digits, base] = hex === undefined ? [decimal, 10] : [hex, 16];
    return [...digits].reduce((value, digit) => (value * base + parseInt(digit, base)) & 0xffff, 0) * (minus ? -1 : 1);
  },
};
