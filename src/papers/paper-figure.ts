/** A plot in the role of one of a paper's figures. */
import { Figure, withNotes } from '../display/figure';
import { boolean, checkOptions, recordOf, reject } from '../support/check';
import type { PaperData } from './data';
import { LABEL_CHECKS, labelLines, type LabelOptions, labelsOf } from './labels';
import { type FigureVerdict, VERDICT_MIME } from './verdict';

export interface FigureOptions extends LabelOptions {
  /** What the figure is meant to show: each claim in words, and whether the computed result bears it out. */
  checks: Record<string, boolean>;
}

/** A plot with its number in the paper, and the paper's claims as computed checks. */
export class PaperFigure extends Figure {
  /** Which of the claims hold. */
  readonly verdict: FigureVerdict;

  constructor(paper: PaperData, id: string, figure: unknown, options: unknown) {
    const where = `figure('${id}')`;
    if (!(figure instanceof Figure)) reject(`The plot of ${where}`, figure, 'a figure, such as run.plot()');
    const { checks, ...labels } = checkOptions<FigureOptions>(options, where, {
      checks: recordOf(boolean),
      ...LABEL_CHECKS,
    });
    const claims = Object.entries(checks ?? {}).map(([claim, holds]) => ({ claim, holds }));
    if (claims.length === 0)
      reject(`${where}: checks`, checks, "at least one claim, such as { 'the energy falls': last < first }");
    const captioned = withNotes(figure, {
      title: `Figure ${id}. ${paper.figures[id].shows}`,
      notes: [
        ...(figure.spec.title ? [figure.spec.title] : []),
        ...claims.filter(({ holds }) => holds).map(({ claim }) => `Holds: ${claim}`),
        ...labelLines(labels),
      ],
      warnings: claims.filter(({ holds }) => !holds).map(({ claim }) => `Does NOT hold: ${claim}`),
    });
    super(captioned.spec);
    this.verdict = { kind: 'figure', paper: paper.slug, id, claims, ...labelsOf(labels) };
  }

  [Symbol.for('Jupyter.display')](): Record<string, unknown> {
    const display: () => Record<string, unknown> = Reflect.get(
      Figure.prototype,
      Symbol.for('Jupyter.display'),
    );
    return { ...display.call(this), [VERDICT_MIME]: this.verdict };
  }
}
