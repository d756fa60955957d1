/** An array with a margin at both ends. A stencil is then a compiled loop over shifted views of it. */
import { Doubles, type Workspace } from '../compute/workspace';

export class Padded {
  /** The array without its margins. */
  readonly own: Doubles;

  /** It starts as zeros. */
  constructor(workspace: Workspace, length: number, margin: number) {
    const whole = workspace.allocate(length + 2 * margin);
    whole.view().fill(0);
    this.own = viewOf(whole, margin, length);
  }

  /** The entries from `start` on, which may lie in a margin. */
  at(start: number, length = this.own.length): Doubles {
    return viewOf(this.own, start, length);
  }
}

export function viewOf({ workspace, address }: Doubles, start: number, length: number): Doubles {
  return new Doubles(workspace, address + 8 * start, length);
}
