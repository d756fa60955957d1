import { PhasefieldError } from '../support/errors';
import { describe } from './describe';
import type { Captions, FigureSpec } from './spec';

/** A picture. It shows itself as the last expression of a cell, and can be saved. */
export class Figure {
  /** What the figure shows, as plain data. */
  readonly spec: FigureSpec;

  constructor(spec: FigureSpec) {
    this.spec = spec;
  }

  save(path: string): void {
    throw new PhasefieldError('unsupported', `Cannot save '${path}': figures cannot be drawn yet.`);
  }

  toString(): string {
    return describe(this.spec);
  }

  [Symbol.for('Jupyter.display')](): Record<string, unknown> {
    return { 'text/plain': this.toString() };
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}

/** The same figure with another title, and with further notes and warnings under its own. */
export function withNotes({ spec }: Figure, extra: Captions): Figure {
  return new Figure({
    ...spec,
    title: extra.title ?? spec.title,
    notes: [...(spec.notes ?? []), ...(extra.notes ?? [])],
    warnings: [...(spec.warnings ?? []), ...(extra.warnings ?? [])],
  });
}
