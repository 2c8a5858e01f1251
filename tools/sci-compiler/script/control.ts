import { fail, headOf, isAtom, itemsOf, operandsOf, type Node } from '../syntax.js';
import { Label } from './assembler.js';
import type { Form, RoutineCompiler } from './routine.js';

/** A test, or none for `else`, and what runs when it holds. */
type Branch = [test: Node | undefined, body: Node[]];

function choose(code: RoutineCompiler, branches: Branch[], evaluate = (test: Node) => code.evaluate(test)): void {
  const end = new Label();
  branches.forEach(([test, body], at) => {
    const next = new Label();
    if (test) {
      evaluate(test);
      code.out.op('bnt', next);
    }
    code.sequence(body);
    if (at < branches.length - 1) code.out.op('jmp', end);
    code.out.mark(next);
  });
  code.out.mark(end);
}

function branchesOf(clauses: Node[]): Branch[] {
  return clauses.map((clause, at) => {
    const [test, ...body] = itemsOf(clause, '(TEST BODY...)');
    if (!test) fail(clause, 'expected (TEST BODY...)');
    if (isAtom(test, 'else') && at < clauses.length - 1) fail(clause, 'else must come last');
    return [isAtom(test, 'else') ? undefined : test, body];
  });
}

function loop(code: RoutineCompiler, test: Node | undefined, body: Node[], step: Node[] = []): void {
  const [start, next, end] = [new Label(), new Label(), new Label()];
  code.out.mark(start);
  if (test) {
    code.evaluate(test);
    code.out.op('bnt', end);
  }
  code.loops.push({ next, end, switches: code.switches });
  code.sequence(body);
  code.loops.pop();
  code.out.mark(next);
  code.sequence(step);
  code.out.op('jmp', start);
  code.out.mark(end);
}

function leaveTo(target: 'next' | 'end'): Form {
  return (code, form) => {
    operandsOf(form, `(${headOf(form)})`, 0);
    const inner = code.loops.at(-1) ?? fail(form, `${headOf(form)} is outside any loop`);
    for (let open = code.switches; open > inner.switches; open--) code.out.op('toss');
    code.out.op('jmp', inner[target]);
  };
}

export const CONTROL_FORMS: Record<string, Form> = {
  if: (code, form) => {
    const [test, ...body] = operandsOf(form, '(if TEST BODY... else BODY...)', 1, Infinity);
    const at = body.findIndex((node) => isAtom(node, 'else'));
    const otherwise: Branch[] = at < 0 ? [] : [[undefined, body.splice(at).slice(1)]];
    choose(code, [[test, body], ...otherwise]);
  },
  cond: (code, form) => choose(code, branchesOf(form.items.slice(1))),
  switch: (code, form) => {
    const [value, ...clauses] = operandsOf(form, '(switch VALUE (CASE BODY...)...)', 1, Infinity);
    code.push(value);
    code.switches++;
    choose(code, branchesOf(clauses), (test) => {
      code.out.op('dup');
      code.evaluate(test);
      code.out.op('eq?');
    });
    code.switches--;
    code.out.op('toss');
  },
  while: (code, form) => {
    const [test, ...body] = operandsOf(form, '(while TEST BODY...)', 1, Infinity);
    loop(code, test, body);
  },
  repeat: (code, form) => loop(code, undefined, form.items.slice(1)),
  for: (code, form) => {
    const usage = '(for (START...) TEST (STEP...) BODY...)';
    const [start, test, step, ...body] = operandsOf(form, usage, 3, Infinity);
    // Both `((++ i))` and `(++ i)` are taken for one step.
    const steps = (node: Node): Node[] => (headOf(node) ? [node] : itemsOf(node, usage));
    code.sequence(steps(start));
    loop(code, test, body, steps(step));
  },
  break: leaveTo('end'),
  continue: leaveTo('next'),
  return: (code, form) => {
    code.sequence(operandsOf(form, '(return) or (return VALUE)', 0, 1));
    code.out.op('ret');
  },
};
