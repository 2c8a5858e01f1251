/** What a letter of `debuglog` or `gfx_debuglog` follows. */
export interface Area {
  title: string;
  /** Matches the names of its kernel calls. */
  calls: RegExp | undefined;
}

const area = (title: string, names: string): Area => ({
  title,
  calls: new RegExp(`^(${names.replaceAll(' ', '|')})$`),
});

export const FUNCTION_CALLS: Area = { title: 'methods and procedures', calls: undefined };

export const AREAS: Record<string, Area> = {
  a: area('sound', 'DoSound DoAudio DoSync'),
  b: area('movement', 'InitBresen DoBresen DoAvoider AvoidPath MergePoly SetJump DirLoop Cant?BeHere OnControl'),
  c: area('strings', 'Str.* Format GetFarText ReadNumber (Get)?Message'),
  d: area('windows and controls', '.*Window .etPort .*Control Display Text.* DrawStatus'),
  f: FUNCTION_CALLS,
  F: area('files', 'FOpen FPuts FGets FClose FileIO .*Game GetSave.* GetCWD CheckFreeSpace ValidPath DeviceInfo'),
  g: area('graphics', 'Draw(Pic|Cel) Show(Movie)? PicNotValid Animate AddToPic SetNowSeen Num.* Cel.* Graph .*Pal.*'),
  l: area('lists', '.*List .*Node NodeValue AddAfter AddTo(Front|End) (Find|Delete)Key Sort'),
  m: area('memory', '(Un)?Load Lock ResCheck ScriptID DisposeScript (Dispose)?Clone Memory.* FlushResources'),
  M: area('menus', '.*Menu.*'),
  p: area('the parser', 'Parse SetSynonyms'),
  s: area('the bases of actors', 'BaseSetter'),
  S: area('Said patterns', 'Said'),
  t: area('time', 'Wait GetTime'),
  u: area(
    'calls that do nothing here',
    'SetDebug InspectObj Show(Sends|Objs|Free) StackUsage Profiler Record PlayBack Joystick SetQuitStr DbugStr',
  ),
};

export const GRAPHICS_AREAS: Record<string, Area> = {
  b: area('the screen and its palette', 'SetVideoMode Sh(ake|ift)Screen .*Pal.*'),
  p: area('the pointer', '(Set|Move)Cursor HaveMouse'),
  u: area('screen updates', 'Show Animate Graph'),
  x: area('pictures and cels', 'Draw(Pic|Cel) AddToPic'),
};

export const MAX_LOG_LINES = 2000;

/** The latest calls in the chosen areas, kept until they are asked for. */
export class CallLog {
  readonly areas = new Set<Area>();
  private lines: string[] = [];
  private dropped = 0;

  wants(kernelCall: string): boolean {
    for (const { calls } of this.areas) if (calls?.test(kernelCall)) return true;
    return false;
  }

  add(line: string): void {
    if (this.lines.push(line) < 2 * MAX_LOG_LINES) return;
    this.trim();
  }

  take(): string[] {
    this.trim();
    const lines = this.dropped > 0 ? [`(${this.dropped} earlier lines were dropped)`, ...this.lines] : this.lines;
    this.lines = [];
    this.dropped = 0;
    return lines;
  }

  private trim(): void {
    this.dropped += this.lines.splice(0, Math.max(0, this.lines.length - MAX_LOG_LINES)).length;
  }
}
