import type { Rect } from '../../graphics/rect.js';
import type { Heap } from '../vm/heap.js';
import { EventType } from '../input/event-queue.js';
import type { KernelCall } from './arguments.js';
import { splitLanguages } from './languages.js';

/** With so many arguments, NewWindow has a second rectangle after the first. */
const WITH_COVER = 13;
const END_OF_AREAS = 0x7777;

/** A list of areas for the script to keep and free; 0 for none. */
function storeAreas(heap: Heap, areas: Rect[]): number {
  if (areas.length === 0) return 0;
  const words = [...areas.flatMap(({ left, top, right, bottom }) => [left, top, right, bottom]), END_OF_AREAS];
  const address = heap.allocate(words.length * 2);
  words.forEach((word, index) => heap.setWord(address + index * 2, word));
  return address;
}

/** Windows, ports and the controls in them. */
export const windowCalls: Record<string, KernelCall> = {
  NewWindow: (game, args) => {
    const { graphics } = game;
    const title = args.count >= WITH_COVER ? 8 : 4;
    return graphics.windows.open({
      area: args.rect(0),
      covers: args.count >= WITH_COVER ? args.rect(4) : undefined,
      title: splitLanguages(game, args.string(title)),
      style: args.word(title + 1),
      priority: args.int(title + 2, -1),
      colour: args.int(title + 3),
      back: args.int(title + 4, graphics.maps.white),
    });
  },
  // A second argument says that the script will see to the actors itself.
  DisposeWindow: ({ graphics }, args) => {
    const area = graphics.windows.close(args.word(0));
    if (area && args.word(1) !== 0) graphics.display.show(area);
    else if (area) graphics.redraw(area);
  },
  GetPort: ({ graphics }) => graphics.windows.state.active,
  // The picture's bounds count only together with its origin.
  SetPort: ({ graphics }, args) => {
    if (args.count < 6) return graphics.windows.activate(args.word(0));
    const { picture } = graphics.windows.state;
    picture.bounds = args.rect(0);
    picture.origin = { x: args.int(5), y: args.int(4) };
  },
  DrawControl: (game, args) => {
    const links = game.controls.draw(args.object(0), (text, rule) => splitLanguages(game, text, rule));
    return game.dialect.textCodes ? storeAreas(game.heap, links) : undefined;
  },
  HiliteControl: ({ controls }, args) => controls.highlight(args.object(0)),
  EditControl: ({ controls, memory }, args) => {
    const control = memory.find(args.word(0));
    const event = memory.find(args.word(1));
    if (control) controls.edit(control, event?.word('type') === EventType.key ? event.word('message') : undefined);
  },
};
