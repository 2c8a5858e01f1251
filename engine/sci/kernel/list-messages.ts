import type { KernelCall, TaskTurn } from './arguments.js';
import { UnknownSubfunction } from './subfunctions.js';

enum Sweep {
  Each = 1,
  FirstTrue,
  AllTrue,
}

/** Sends one message to the members of a list in turn, until an answer settles the question. */
interface SweepTask {
  kind: 'ListOps';
  sweep: Sweep;
  selector: number;
  values: number[];
  /** The node to go on with; 0 after the last. */
  node: number;
  /** Who was asked last; 0 before the first. */
  member: number;
}

const sweep: TaskTurn<SweepTask> = ({ memory, machine, lists }, task) => {
  if (task.member !== 0 && task.sweep === Sweep.AllTrue && machine.acc === 0) return true;
  if (task.member !== 0 && task.sweep === Sweep.FirstTrue && machine.acc !== 0) {
    machine.acc = task.member;
    return true;
  }
  if (task.node === 0) {
    if (task.sweep !== Sweep.Each) machine.acc = task.sweep === Sweep.AllTrue ? 1 : 0;
    return true;
  }
  const member = memory.find(lists.value(task.node));
  // Before the message, which may take the member off the list.
  task.node = lists.next(task.node);
  task.member = member?.address ?? 0;
  if (member) machine.invoke(member, task.selector, ...task.values);
  return false;
};

export const listMessageTasks = { ListOps: sweep };

export const listMessageCalls: Record<string, KernelCall> = {
  ListOps: ({ machine, lists }, args) => {
    if (!(args.word(0) in Sweep)) throw new UnknownSubfunction(args.word(0));
    machine.begin<SweepTask>({
      kind: 'ListOps',
      sweep: args.word(0),
      selector: args.word(2),
      values: Array.from({ length: args.count - 3 }, (_, index) => args.word(index + 3)),
      node: lists.first(args.word(1)),
      member: 0,
    });
  },
};
