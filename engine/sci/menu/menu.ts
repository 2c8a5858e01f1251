import { altKey, ctrlKey, functionKey } from '../input/keys.js';

/** Characters of the system font that spell "CTRL" and "ALT". */
const [ALT_GLYPH, CTRL_GLYPH] = ['\x02', '\x03'];

/** An item's number has a byte for each, counted from 1. */
export const MAX_MENUS = 255;
const MAX_ITEMS = 255;

export interface MenuItem {
  text: string;
  /** What stands at its right: the name of its key. */
  shortcut: string;
  key: number;
  enabled: boolean;
  separator: boolean;
  /** The address of a Said spec that chooses it, or 0. */
  said: number;
  /** The address that a script gave its text at, or 0. */
  textAddress: number;
  /** For the script's own use. */
  value: number;
}

export interface Menu {
  title: string;
  items: MenuItem[];
}

/** A place in the menus, counted from 0. An item of -1 is none. */
export interface MenuChoice {
  menu: number;
  item: number;
}

/** Items are parted by colons. In each, a backquote comes before the key and an equals sign before the value. */
export function parseMenu(title: string, description: string, address: number): Menu {
  let offset = 0;
  const entries = description.replace(/:$/, '').split(':', MAX_ITEMS);
  const items = entries.map((entry) => {
    const item = parseItem(entry, address + offset);
    offset += entry.length + 1;
    return item;
  });
  return { title, items };
}

function parseItem(entry: string, textAddress: number): MenuItem {
  const [, text = '', keyName = '', value = ''] = /^([^`=]*)(?:`(.[^=]*)?)?(?:=(.*))?$/s.exec(entry) ?? [];
  // It may be followed by its translation.
  const separator = /^[-! ]*([#%][A-Z][-! ]*)?$/.test(text) && /[-!]/.test(text);
  const enabled = !separator && !/!\s*$/.test(keyName.slice(1));
  return { text, ...parseKey(keyName), enabled, separator, said: 0, textAddress, value: parseInt(value, 10) || 0 };
}

function parseKey(spelled: string): { shortcut: string; key: number } {
  const name = spelled.length > 1 ? spelled.replace(/[\s!]+$/, '') : spelled;
  const letter = name.charAt(1).toUpperCase();
  if (letter === '') return { shortcut: name, key: name.toUpperCase().charCodeAt(0) || 0 };
  if (name[0] === '^') return { shortcut: CTRL_GLYPH + letter, key: ctrlKey(letter) ?? 0 };
  if (name[0] === '@') return { shortcut: ALT_GLYPH + letter, key: altKey(letter) ?? 0 };
  if (name[0] !== '#') return { shortcut: name, key: 0 };
  const number = parseInt(name.slice(1), 10) || 10;
  return { shortcut: `F${number}`, key: functionKey(number) };
}

export function isChoosable(item: MenuItem | undefined): boolean {
  return item !== undefined && item.enabled && !item.separator;
}

/** The number that scripts know an item by. */
export function idOf({ menu, item }: MenuChoice): number {
  return ((menu + 1) << 8) | (item + 1);
}

export function itemWithId(menus: Menu[], id: number): MenuItem | undefined {
  return id >> 8 > 0 && (id & 0xff) > 0 ? menus.at((id >> 8) - 1)?.items.at((id & 0xff) - 1) : undefined;
}

export function findItem(menus: Menu[], test: (item: MenuItem) => boolean): MenuChoice | undefined {
  for (const [menu, { items }] of menus.entries()) {
    const item = items.findIndex((candidate) => isChoosable(candidate) && test(candidate));
    if (item >= 0) return { menu, item };
  }
  return undefined;
}
