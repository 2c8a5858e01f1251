import { GameError } from '../../system/engine.js';
import type { Game } from '../game.js';
import type { Task } from '../vm/frames.js';
import type { Kernel } from '../vm/machine.js';
import { animationCalls, animationTasks } from './animation.js';
import { Arguments, type KernelCall, type TaskTurn } from './arguments.js';
import { drawingCalls } from './drawing.js';
import { eventCalls } from './events.js';
import { fileCalls } from './files.js';
import { listCalls } from './lists.js';
import { mathCalls } from './math.js';
import { menuCalls, menuTasks } from './menus.js';
import { motionCalls, motionTasks } from './motion.js';
import { KERNEL_NAMES } from './names.js';
import { objectCalls } from './objects.js';
import { parserCalls, parserTasks } from './parser.js';
import { saveCalls } from './saves.js';
import { soundCalls } from './sound.js';
import { stringCalls } from './strings.js';
import { windowCalls } from './windows.js';

/** The ways into Sierra's built-in debugger. */
const DEBUG_CALLS = ['SetDebug', 'InspectObj', 'ShowSends', 'ShowObjs', 'ShowFree', 'StackUsage', 'Profiler'];

const CALLS: Partial<Record<string, KernelCall>> = {
  ...animationCalls,
  ...drawingCalls,
  ...eventCalls,
  ...fileCalls,
  ...listCalls,
  ...mathCalls,
  ...menuCalls,
  ...motionCalls,
  ...objectCalls,
  ...parserCalls,
  ...saveCalls,
  ...soundCalls,
  ...stringCalls,
  ...windowCalls,
  // A visitor may hit a debug key that an author left in, and must not lose the game by it.
  ...Object.fromEntries(
    DEBUG_CALLS.map((name): [string, KernelCall] => [
      name,
      ({ system }) => {
        system.warn(`the game called ${name}, a part of Sierra's debugger, which a kiosk does not open`);
        return 0;
      },
    ]),
  ),
};
const CALLS_BY_NUMBER = KERNEL_NAMES.map((name) => CALLS[name]);

const TASKS: Record<string, TaskTurn<never>> = { ...animationTasks, ...menuTasks, ...motionTasks, ...parserTasks };

export class KernelDispatcher implements Kernel {
  private readonly args: Arguments;

  constructor(private readonly game: Game) {
    this.args = new Arguments(game);
  }

  call(number: number, params: number): number | undefined {
    const call = CALLS_BY_NUMBER.at(number);
    if (!call) {
      const name = KERNEL_NAMES.at(number) ?? `0x${number.toString(16)}`;
      throw new GameError(`kernel call ${name} is not implemented`);
    }
    const result = call(this.game, this.args.pointAt(params));
    return result === undefined ? undefined : Number(result);
  }

  resume(task: Task): boolean {
    return TASKS[task.kind](this.game, task as never);
  }
}
