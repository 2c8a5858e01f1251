import { unsafe } from 'ini';

/** A `key=value` line. Names are in lower case; the value is as written, less the spaces around it. */
export interface IniEntry {
  section: string;
  key: string;
  value: string;
  /** Counted from 1. */
  line: number;
}

/** A value that cannot hold quotes, `#` or `;` of its own, without its quotes and the comment after it. */
export function plainValue(written: string): string {
  // The first pass drops the comment, the second the quotes before it. `ini` gives a number for '50'.
  return String(unsafe(String(unsafe(written))));
}

/**
 * An INI file as its lines, so that a change leaves every other line as it was. Lines are split here and not by
 * `ini.parse`, which nests dotted sections, cuts text at `#` and `;`, strips quotes and drops comments.
 */
export class IniDocument {
  entries: IniEntry[] = [];
  /** Each header's name and line. */
  sections: { name: string; line: number }[] = [];
  /** The lines that are no header, entry or comment. */
  unreadable: { line: number; text: string }[] = [];
  private readonly lines: string[];
  private readonly lineEnd: string;

  /** Entries above the first header belong to `firstSection`. */
  constructor(
    text: string,
    private readonly firstSection: string,
  ) {
    this.lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
    // DOS editors end a file with Ctrl+Z.
    this.lines = (text.endsWith('\x1a') ? text.slice(0, -1) : text).split(/\r{0,2}\n|\r/);
    if (this.lines.at(-1) === '') this.lines.pop();
    this.index();
  }

  find(section: string, key: string): IniEntry | undefined {
    return this.entries.findLast((entry) => entry.section === section && entry.key === key);
  }

  /** With `keepComment`, what follows a `#` or `;` in the old value stays on the line. */
  set(section: string, key: string, value: string, keepComment = false): void {
    const entry = this.find(section, key);
    const last = this.entries.findLast((other) => other.section === section);
    const header = this.sections.findLast(({ name }) => name === section);
    const above = last ?? header;
    if (entry) {
      const old = this.lines[entry.line - 1];
      const start = /^[^=]*=\s*/.exec(old)?.[0] ?? '';
      const comment = keepComment ? (/(?<!\s)\s*[#;].*/.exec(old.slice(start.length))?.[0] ?? '') : '';
      this.lines[entry.line - 1] = start + value + comment;
    } else if (above) {
      this.lines.splice(above.line, 0, `${key}=${value}`);
    } else {
      if (this.lines.at(-1)?.trim()) this.lines.push('');
      this.lines.push(`[${section}]`, `${key}=${value}`);
    }
    this.index();
  }

  remove(section: string, key: string): void {
    const doomed = this.entries.filter((entry) => entry.section === section && entry.key === key);
    for (const { line } of doomed.reverse()) this.lines.splice(line - 1, 1);
    this.index();
  }

  toString(): string {
    return this.lines.map((line) => line + this.lineEnd).join('');
  }

  private index(): void {
    this.entries = [];
    this.sections = [];
    this.unreadable = [];
    let section: string | undefined = this.firstSection;
    for (const [index, written] of this.lines.entries()) {
      const text = written.trim();
      const line = index + 1;
      if (text === '' || text.startsWith('#') || text.startsWith(';')) continue;
      const equals = text.indexOf('=');
      if (text.startsWith('[')) {
        // The entries under a broken header belong to no section, least of all the one before.
        section = /^\[([^[\]]*)\]\s*([#;].*)?$/.exec(text)?.[1].trim().toLowerCase() || undefined;
        if (section) this.sections.push({ name: section, line });
        else this.unreadable.push({ line, text });
      } else if (equals < 1 || text.includes('\0')) {
        this.unreadable.push({ line, text });
      } else if (section) {
        const key = text.slice(0, equals).trim().toLowerCase();
        this.entries.push({ section, key, value: text.slice(equals + 1).trim(), line });
      }
    }
  }
}
