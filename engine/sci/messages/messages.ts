import { GameError } from '../../system/engine.js';
import type { Resources } from '../resource/resources.js';
import { MessageModule, spokenText, type Message, type MessageKey } from './module.js';

const CACHED_MODULES = 8;
/** Far more than any conversation needs; only references that run in a circle get here. */
const MAX_REFERENCE_DEPTH = 64;
const MAX_PUSHED = 64;

/** The place of the next message, after those of the references that led to it, which are gone back to in turn. */
interface Cursor {
  module: number;
  keys: MessageKey[];
}

export interface MessagesState {
  cursor: Cursor;
  pushed: Cursor[];
  /** The module and key of the last message that was fetched, by which scripts find its speech. */
  last: number[];
}

export function freshMessagesState(): MessagesState {
  return { cursor: { module: 0, keys: [[0, 0, 0, 0]] }, pushed: [], last: [0, 0, 0, 0, 0] };
}

/** Reads through the game's conversations. Cursors are never changed, only replaced. */
export class Messages {
  state = freshMessagesState();
  private readonly modules: (number: number) => MessageModule;
  private readonly missed = new Set<number>();

  constructor(
    private readonly resources: Resources,
    private readonly warn: (message: string) => void,
  ) {
    this.modules = resources.cached('message', (data) => new MessageModule(data), CACHED_MODULES);
  }

  /** The very record, even if it only refers to others. */
  find(module: number, key: MessageKey): Message | undefined {
    if (this.resources.has('message', module)) return this.modules(module).find(key);
    if (!this.missed.has(module)) this.warn(`the game asked for a message of module ${module}, which it does not have`);
    this.missed.add(module);
    return undefined;
  }

  moveTo(module: number, key: MessageKey): void {
    this.state.cursor = { module, keys: [key] };
  }

  /** The next message, without moving on; or the first from another place. */
  peek(from: Cursor = this.state.cursor): Message | undefined {
    return this.resolve(from).message;
  }

  /** The next message as it is shown. Where there is none, the talker is 0 and the text says so. */
  take(): { talker: number; text: string } {
    const { module } = this.state.cursor;
    const { message, keys } = this.resolve(this.state.cursor);
    const key = keys[keys.length - 1];
    this.state.cursor = { module, keys: message ? keys.with(-1, following(key)) : keys };
    if (!message) return { talker: 0, text: `Msg ${module}: ${key.join(' ')} not found` };
    this.state.last = [module, ...key];
    return { talker: message.talker, text: spokenText(message.text) };
  }

  push(): void {
    this.state.pushed = [...this.state.pushed, this.state.cursor].slice(-MAX_PUSHED);
  }

  pop(): void {
    this.state.cursor = this.state.pushed.pop() ?? this.state.cursor;
  }

  /** Follows references down, and comes back from those that have run out, until it stands on a text or at the end. */
  private resolve({ module, keys: start }: Cursor): { message: Message | undefined; keys: MessageKey[] } {
    const keys = [...start];
    for (let steps = 0; steps < MAX_REFERENCE_DEPTH ** 2 && keys.length <= MAX_REFERENCE_DEPTH; steps++) {
      const key = keys[keys.length - 1];
      const message = this.find(module, key);
      if (message?.reference.some((part) => part !== 0)) {
        const [noun, verb, condition] = message.reference;
        keys.splice(-1, 1, following(key), [noun, verb, condition, 1]);
      } else if (message || keys.length === 1) {
        return { message, keys };
      } else {
        keys.pop();
      }
    }
    throw new GameError(`the references of message ${start[0].join(' ')} in module ${module} run in a circle`);
  }
}

function following([noun, verb, condition, sequence]: MessageKey): MessageKey {
  return [noun, verb, condition, (sequence + 1) & 0xff];
}
