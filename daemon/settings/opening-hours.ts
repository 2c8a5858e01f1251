import type { Setting } from './setting.js';

const DAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const MINUTES_A_DAY = 24 * 60;
const MINUTES_A_WEEK = 7 * MINUTES_A_DAY;
const TIME = String.raw`(\d{1,2})(?:[:.](\d\d))?`;
const DASH = String.raw`\s*[-–]\s*`;
const HOURS = new RegExp(`^${TIME}${DASH}${TIME}`);
const DAY_RANGE = new RegExp(`^([a-z]{3,})(?:${DASH}([a-z]{3,}))?:?`);

/** In minutes from Monday's midnight. */
interface Span {
  start: number;
  length: number;
}

export const openingHours: Setting<string> = {
  default: '',
  scope: 'kiosk',
  allowed: 'empty for always, or days and hours such as "tue-fri 9:00-17:00, sat sun 10:00-12:30 14:00-18:00"',
  parse: (text) => (text === '' || spansOf(text) ? text : undefined),
};

/** `hours` is a valid value of the setting, and `date` is read in local time. */
export function isOpen(hours: string, date: Date): boolean {
  const minute = weekdayOf(date) * MINUTES_A_DAY + date.getHours() * 60 + date.getMinutes();
  return (
    spansOf(hours)?.some(({ start, length }) => (minute - start + MINUTES_A_WEEK) % MINUTES_A_WEEK < length) ?? true
  );
}

/** As the hours are read, with the zone, which on a new box is UTC: `sunday 09:05 UTC+0100`. */
export function localTime(date: Date): string {
  const [, time, offset] = /^(\d\d:\d\d):\d\d GMT(\S+)/.exec(date.toTimeString()) ?? [];
  return `${DAYS[weekdayOf(date)]} ${time} UTC${offset}`;
}

function weekdayOf(date: Date): number {
  return (date.getDay() + 6) % 7;
}

/** Hours hold for the days named last, or for every day before any is named. Undefined for anything else. */
function spansOf(text: string): Span[] | undefined {
  const spans: Span[] = [];
  let days = [...DAYS.keys()];
  let awaitsHours = false;
  for (let rest = text.toLowerCase(); rest !== '';) {
    const [hours, range] = [HOURS.exec(rest), DAY_RANGE.exec(rest)];
    if (hours) {
      const [from, to] = [minutesOf(hours[1], hours[2]), minutesOf(hours[3], hours[4])];
      if (!(from < MINUTES_A_DAY && to <= MINUTES_A_DAY) || from === to) return undefined;
      const length = to > from ? to - from : to + MINUTES_A_DAY - from;
      spans.push(...days.map((day) => ({ start: day * MINUTES_A_DAY + from, length })));
    } else if (range) {
      const [first, last] = [range[1], range.at(2) ?? range[1]].map((name) =>
        DAYS.findIndex((day) => day.startsWith(name)),
      );
      if (first < 0 || last < 0) return undefined;
      const named = Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, index) => (first + index) % 7);
      days = awaitsHours ? [...days, ...named] : named;
    } else return undefined;
    awaitsHours = !hours;
    rest = rest.slice((hours ?? range ?? [''])[0].length).replace(/^[\s,]+/, '');
  }
  return spans.length > 0 && !awaitsHours ? spans : undefined;
}

function minutesOf(hour: string, minute = '0'): number {
  return Number(minute) < 60 ? Number(hour) * 60 + Number(minute) : NaN;
}
