/**
 * A kernel call that is under way, because it waits or calls back into scripts. It is plain data, and the machine
 * never recurses, so that a snapshot can be taken at any moment.
 */
export interface Task {
  kind: string;
}

export interface TaskFrame {
  task: Task;
  /** Where the stack is cut back to when the frame ends. */
  stackBase: number;
}

/** A running method or procedure. */
export interface CodeFrame {
  task: undefined;
  stackBase: number;
  script: number;
  /** Where the script's image was when the call began. */
  base: number;
  pc: number;
  self: number;
  /** The method's selector, or -1 in a procedure. */
  selector: number;
  /** The address of the argument count, which the arguments follow. */
  params: number;
  temps: number;
  /** A send that this frame has begun: where its messages start and end, and the next one to deliver. */
  sendStart: number;
  sendNext: number;
  sendEnd: number;
  receiver: number;
  /** The object whose methods answer: the receiver, or a class for `super`. */
  responder: number;
}

export type Frame = TaskFrame | CodeFrame;
