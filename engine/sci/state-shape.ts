// What a stored state must look like before any of it is loaded. It guards against faults of the interpreter, not
// against nonsense: ranges are wider than anything that a game can reach, so no true save is ever refused.
import type { Point, Rect } from '../graphics/rect.js';
import { all, between, bytes, either, flag, listOf, optional, orNull, record, such } from '../saves/shape.js';
import { text, tuple, where, wholeBetween, type Shape } from '../saves/shape.js';
import type { GameState } from './game-state.js';
import { HEIGHT, WIDTH } from './graphics/maps.js';
import type { CodeFrame, Task, TaskFrame } from './vm/frames.js';

type Graphics = GameState['graphics'];
type Phrase = NonNullable<GameState['parser']['sentence']>[number];
type Placement = GameState['memory']['scripts'][number][1];
type OpenFile = GameState['services']['files'][number][1];
type Cursor = GameState['services']['messages']['cursor'];

const MAX_PHRASE_DEPTH = 100;

/** A word of the machine, or the sum of some. */
const small = wholeBetween(-(2 ** 24), 2 ** 24);
/** A time, a hash, or a count that only grows. */
const large = between(-(2 ** 46), 2 ** 46);
const pairs = listOf(tuple(small, small));
const blocks = listOf(where(tuple(small, small), ([at, size]) => at >= 0 && size >= 0 && at + size <= 0x10000));
const point = record<Point>(all(small, 'x', 'y'));
const area = record<Rect>(all(small, 'left', 'top', 'right', 'bottom'));

const choice = (...names: string[]): Shape<string> => such((value) => names.includes(value as string));
const fields = (shapes: object): Shape<object> => record<object>(shapes);

/** By kind. Each kernel file keeps its task's type to itself. */
const TASKS = new Map(
  Object.entries({
    Animate: fields({ ...all(small, 'cast', 'node'), acting: flag, leaving: orNull(listOf(small)) }),
    DoAvoider: fields({
      ...all(small, 'avoider', 'tries', 'x', 'y'),
      stage: choice('start', 'moved', 'askedBlocked', 'triedSide', 'turned'),
    }),
    DoBresen: fields({ ...all(small, 'mover', 'client', 'error'), properties: bytes(), asked: flag }),
    ListOps: fields({ ...all(small, 'sweep', 'selector', 'node', 'member'), values: listOf(small) }),
    MenuSelect: fields({
      session: fields({ choice: fields(all(small, 'menu', 'item')), ...all(large, 'underBar', 'underMenu') }),
    }),
    Parse: fields({ ...all(small, 'line', 'word'), method: choice('wordFail', 'syntaxFail') }),
    ShowMovie: fields({ ...all(large, 'ticksPerFrame', 'startTick', 'client'), name: text }),
    Sort: fields({ ...all(small, 'target', 'scorer'), ...all(listOf(small), 'members', 'scores') }),
  }),
);
const task: Shape<Task> = (value) => (TASKS.get((value as Task | null)?.kind ?? '') ?? such(() => false))(value);

const codeFrame = record<CodeFrame>({
  task: such((value) => value === undefined),
  ...all(small, 'stackBase', 'script', 'base', 'pc', 'self', 'selector', 'params', 'temps'),
  ...all(small, 'sendStart', 'sendNext', 'sendEnd', 'receiver', 'responder'),
});

function phrases(depth: number): Shape<Phrase[]> {
  return (value) =>
    depth > MAX_PHRASE_DEPTH
      ? ''
      : listOf(
          record<Phrase>({ role: small, content: either(small, phrases(depth + 1)), others: optional(listOf(small)) }),
        )(value);
}

const onScreen = ({ left, top, right, bottom }: Rect): boolean =>
  right <= left || bottom <= top || (left >= 0 && top >= 0 && right <= WIDTH && bottom <= HEIGHT);
const patch = record<Graphics['maps']>({ area: where(area, onScreen), mask: small, bytes: bytes() });
const colourSet = record<Graphics['palette']['colours']>({
  ...all(bytes(), 'rgb', 'flags'),
  ...all(small, 'first', 'end'),
});
const port = record<Graphics['windows']['desktop']>({
  ...all(point, 'origin', 'pen'),
  ...all(small, 'colour', 'back', 'font'),
  bounds: area,
});
const cel = { ...all(small, 'view', 'loop', 'cel'), scale: optional(point), table: optional(small) };
const celCursor = record<Exclude<Graphics['cursor']['shape'], number | null>>({
  ...cel,
  hotspot: optional(point),
  lens: optional(record({ area, ...all(small, 'power', 'view', 'colour') })),
});
const remap = orNull(
  either(
    record<{ percent: number; grey?: number }>({ percent: small, grey: optional(small) }),
    record<{ first: number; last: number; offset: number }>(all(small, 'first', 'last', 'offset')),
  ),
);

const graphics = record<Graphics>({
  maps: patch,
  pictures: listOf(record({ ...all(small, 'number', 'table'), ...all(flag, 'clear', 'mirrored'), area })),
  display: record({ pixels: bytes(WIDTH * HEIGHT), colours: bytes() }),
  cursor: record({ shape: orNull(either(small, celCursor)), visible: flag }),
  palette: record({
    colours: colourSet,
    intensity: bytes(),
    cycles: listOf(tuple(small, large)),
    placed: listOf(tuple(small, bytes())),
    variation: orNull(
      record({
        ...all(colourSet, 'origin', 'target'),
        ...all(large, 'step', 'stop', 'stride', 'interval', 'lastTick', 'pauses'),
      }),
    ),
    remap,
    secondRemap: optional(remap),
    kept: listOf(tuple(large, colourSet)),
    keptCount: large,
  }),
  savedBits: record({ nextHandle: large, patches: listOf(tuple(large, patch)) }),
  windows: record({
    ...all(port, 'desktop', 'picture', 'whole'),
    stack: listOf(record({ port, outline: area, ...all(large, 'id', 'covered') })),
    active: large,
  }),
  bands: bytes(),
  ...all(large, 'pictureState', 'drawingHold', 'transition'),
  shownCels: listOf(record({ ...cel, area, priority: small })),
  textCodes: record(all(listOf(small), 'fonts', 'colours')),
  lastFade: orNull(record(all(large, 'tick', 'first'))),
});

const sound = record<GameState['sound']>({
  master: record({ volume: small, enabled: flag, tick: large }),
  songs: record({
    tracks: listOf(
      record({
        ...all(small, 'owner', 'number', 'priority'),
        ...all(large, 'plays', 'tick', 'cumulativeCue'),
        index: wholeBetween(0, 2 ** 24),
        rewindsOnPause: flag,
        fade: orNull(large),
      }),
    ),
    paused: flag,
  }),
  tracks: optional(
    record({
      sounds: listOf(
        record({
          ...all(small, 'owner', 'number', 'priority', 'volume', 'hold', 'mark'),
          ...all(large, 'pauses', 'mutes', 'tick', 'position', 'count'),
          ...all(flag, 'isAudio', 'isBed', 'loops', 'hasEnded'),
          fade: orNull(record({ ...all(small, 'to', 'step', 'rest', 'restLeft'), endsSound: flag })),
          loopPoint: record({ tick: large, mark: small }),
          cues: listOf(large),
          sent: listOf(record(all(small, 'status', 'a', 'b'))),
        }),
      ),
      suspended: flag,
      reverb: small,
    }),
  ),
  clips: optional(
    record({
      current: orNull(record({ id: listOf(large), tick: large, isPaused: flag })),
      ...all(large, 'volume', 'plays', 'language', 'rate'),
    }),
  ),
  lips: optional(listOf(small)),
});

const messageCursor = record<Cursor>({ module: small, keys: listOf(tuple(small, small, small, small)) });

export const stateShape = record<GameState>({
  version: wholeBetween(1, Infinity),
  scripts: listOf(tuple(small, large)),
  kernel: record({
    ...all(large, 'beginning', 'random', 'saveFolder'),
    menus: listOf(
      record({
        title: text,
        items: listOf(
          record({
            ...all(text, 'text', 'shortcut'),
            ...all(flag, 'enabled', 'separator'),
            ...all(large, 'key', 'said', 'textAddress', 'value'),
          }),
        ),
      }),
    ),
    movie: optional(text),
  }),
  memory: record({
    heap: record({ bytes: bytes(), ...all(blocks, 'used', 'free', 'quarantined') }),
    scripts: listOf(tuple(small, record<Placement>({ base: small, loaded: flag }))),
    classScripts: pairs,
    objects: listOf(tuple(small, small, small)),
  }),
  machine: record({
    ...all(large, 'acc', 'prev'),
    ...all(small, 'sp', 'rest'),
    frames: listOf(either(record<TaskFrame>({ task, stackBase: small }), codeFrame)),
  }),
  timing: record({
    ...all(large, 'epochMs', 'wakeTick', 'lastWaitTick', 'spin', 'busyTicks'),
    elapsedMs: between(0, 2 ** 46),
    wakeOnInput: flag,
    neverWaits: optional(flag),
    doubledTick: optional(large),
  }),
  events: record({
    events: listOf(record(all(large, 'type', 'message', 'modifiers', 'x', 'y'))),
    pointer: point,
    limits: optional(area),
  }),
  graphics,
  caret: record({ area: orNull(area), nextBlink: large }),
  parser: record({ sentence: orNull(phrases(0)), event: small, synonyms: pairs }),
  sound,
  services: record({
    files: listOf(
      tuple(
        small,
        record<OpenFile>({ ...all(text, 'name', 'text'), ...all(flag, 'writable', 'unsaved'), position: large }),
      ),
    ),
    messages: record({ cursor: messageCursor, pushed: listOf(messageCursor), last: listOf(small) }),
    found: listOf(text),
    segment: bytes(),
  }),
});
