import { signed } from '../vm/heap.js';
import type { KernelCall, TaskTurn } from './arguments.js';

/** Asks a script for the score of each member of a list, and then puts them into another, lowest first. */
interface SortTask {
  kind: 'Sort';
  target: number;
  scorer: number;
  members: number[];
  scores: number[];
  asked: boolean;
}

const sort: TaskTurn<SortTask> = ({ memory, machine, lists }, task) => {
  if (task.asked) task.scores.push(signed(machine.acc));
  if (task.scores.length < task.members.length) {
    task.asked = true;
    machine.invoke(memory.object(task.scorer), 'doit', task.members[task.scores.length]);
    return false;
  }
  const target = memory.object(task.target);
  if (target.word('elements') === 0) target.set('elements', lists.create());
  const list = target.word('elements');
  while (lists.first(list)) lists.remove(list, lists.first(list));
  for (const index of [...task.members.keys()].sort((a, b) => task.scores[a] - task.scores[b])) {
    lists.insert(list, lists.last(list), lists.createNode(task.members[index], task.members[index]));
  }
  target.set('size', task.members.length);
  return true;
};

export const sortTasks = { Sort: sort };

export const sortCalls: Record<string, KernelCall> = {
  Sort: ({ machine, lists }, args) => {
    const members = lists.values(args.object(0).word('elements'));
    if (members.length === 0) return;
    const [target, scorer] = [args.object(1).address, args.object(2).address];
    machine.begin<SortTask>({ kind: 'Sort', target, scorer, members, scores: [], asked: false });
  },
};
