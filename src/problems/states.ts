import type { Problem, Vector } from './problem';

/** The states of a model on a grid: what it takes to keep and report them, whatever the flow. */
export interface States extends Pick<
  Problem,
  'grid' | 'vector' | 'dot' | 'fromFields' | 'toFields' | 'statistics' | 'roughness'
> {
  /** The model's energy. */
  energy(u: Vector): number;
}
