/** A thread of a crew: it takes shares of the jobs on the board until it is dismissed. */
import { nextMessage, threadData } from '../../support/threads';
import type { Kernel, Task } from '../job';
import { instantiateNative, type Native } from '../native';
import { instantiate } from '../runtime';
import { Board } from './board';
import type { Contract, TaskMessage } from './crew';

/** A thread that is never dismissed, because its run was cut off twice over, ends by itself after this long. */
const PATIENCE_MS = 60_000;

const { library, memory, stack, lane, board: shared } = threadData as Contract;
const board = new Board(shared, lane);
const tasks: Task[] = [];
let native: Native | undefined;

/** Called while a share is held. Before that the run may be over, and the memory another run's. */
function taskOf(taskNumber: number): Task {
  if (!native) {
    native = instantiateNative(library, memory);
    native.__stack_pointer.value = stack;
  }
  while (tasks.length <= taskNumber) {
    const { name, module, outputs } = nextMessage() as TaskMessage;
    const exports = module ? instantiate<object>(module, { native }) : native;
    tasks.push({ name, outputs, kernel: (exports as Record<string, Kernel>)[name] });
  }
  return tasks[taskNumber];
}

const read = (): ReturnType<Board['read']> => board.read(taskOf);
while (board.awaitJob(PATIENCE_MS)) board.work(read);
