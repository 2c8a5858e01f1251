import { WHITE } from '../graphics/maps.js';
import { EventType } from '../input/event-queue.js';
import type { KernelCall } from './arguments.js';

/** Windows, ports and the controls in them. */
export const windowCalls: Record<string, KernelCall> = {
  NewWindow: ({ graphics }, args) =>
    graphics.windows.open({
      area: args.rect(0),
      title: args.string(4),
      style: args.word(5),
      priority: args.int(6, -1),
      colour: args.int(7),
      back: args.int(8, WHITE),
    }),
  // A second argument says that the script will see to the actors itself.
  DisposeWindow: ({ graphics }, args) => {
    const area = graphics.windows.close(args.word(0));
    if (area && args.word(1) !== 0) graphics.display.show(area);
    else if (area) graphics.redraw(area);
  },
  GetPort: ({ graphics }) => graphics.windows.state.active,
  SetPort: ({ graphics }, args) => {
    if (args.count < 6) return graphics.windows.activate(args.word(0));
    const { picture } = graphics.windows.state;
    picture.bounds = args.rect(0);
    picture.origin = { x: args.int(5), y: args.int(4) };
  },
  DrawControl: ({ controls }, args) => controls.draw(args.object(0)),
  HiliteControl: ({ controls }, args) => controls.highlight(args.object(0)),
  EditControl: ({ controls, memory }, args) => {
    const control = memory.find(args.word(0));
    const event = memory.find(args.word(1));
    if (control) controls.edit(control, event?.word('type') === EventType.key ? event.word('message') : undefined);
  },
};
