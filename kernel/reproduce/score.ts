/** Holds the verdicts of a paper's notebook against those that the catalog expects. */
import type { PaperData, PrintedTable } from '../../src/papers/data';
import {
  type ColumnVerdict,
  type FigureVerdict,
  type Grade,
  GRADES,
  type Labels,
  type TableVerdict,
  type Verdict,
} from '../../src/papers/verdict';

/** One line of the scoreboard: a table, a variant of one, or a figure, however many outputs show it. */
export interface Item {
  readonly kind: Verdict['kind'];
  /** Such as `Table 4.2 (ordinary grid)`. */
  readonly name: string;
  readonly shows: string;
  readonly isVariant: boolean;
  /** For a table that the notebook reduces: its verdicts in the recorded run at full size, if there is one. */
  readonly inFull?: Pick<Item, 'showings' | 'columns'>;
  /** One for each output; none if the notebook does not show it. */
  readonly showings: readonly Labels[];
  readonly columns: readonly ColumnVerdict[];
  readonly claims: FigureVerdict['claims'];
  /** How it falls short of what is expected. */
  readonly problems: readonly string[];
}

export interface Score {
  readonly paper: PaperData;
  readonly items: readonly Item[];
  /** All that makes the paper fail: the problems of the notebook as a whole, then those of its items. */
  readonly problems: readonly string[];
}

function tableProblems(table: PrintedTable, variant: string | undefined, showings: TableVerdict[]): string[] {
  const listed = variant === undefined ? undefined : table.variants?.[variant];
  const expectation = (name: string, { reduced }: Labels): Grade => {
    const { expected, expectedInFull = expected } = table.columns[name];
    return listed?.[name] ?? (reduced ? expected : expectedInFull);
  };
  return Object.keys(listed ?? table.columns).flatMap((name) => {
    const results = showings.flatMap((showing) =>
      showing.columns
        .filter((column) => column.name === name)
        .map(({ grade }) => [grade, expectation(name, showing)]),
    );
    if (results.length === 0) return [`the column ${name} is missing`];
    return results
      .filter(([grade, expected]) => GRADES.indexOf(grade) > GRADES.indexOf(expected))
      .map(([grade, expected]) => `${name} is '${grade}', where '${expected}' is expected`);
  });
}

function figureProblems(failing: readonly string[], claims: FigureVerdict['claims']): string[] {
  return [
    ...claims
      .filter(({ claim, holds }) => !holds && !failing.includes(claim))
      .map(({ claim }) => `'${claim}' does not hold`),
    ...failing
      .filter((known) => !claims.some(({ claim }) => claim === known))
      .map((known) => `'${known}' is not checked`),
  ];
}

/** What the scoreboard calls the table or figure of a verdict. */
function nameOf({ kind, id, variant }: { kind: Verdict['kind']; id: string; variant?: string }): string {
  return `${kind === 'table' ? 'Table' : 'Figure'} ${id}${variant === undefined ? '' : ` (${variant})`}`;
}

function tableItems(paper: PaperData, verdicts: TableVerdict[], recorded: readonly TableVerdict[]): Item[] {
  return Object.entries(paper.tables).flatMap(([id, table]) =>
    [undefined, ...Object.keys(table.variants ?? {})].map((variant): Item => {
      const isThis = (verdict: TableVerdict): boolean => verdict.id === id && verdict.variant === variant;
      const showings = verdicts.filter(isThis);
      const inFull = showings.some(({ reduced }) => reduced) ? recorded.filter(isThis) : [];
      return {
        kind: 'table',
        name: nameOf({ kind: 'table', id, variant }),
        shows: table.shows,
        isVariant: variant !== undefined,
        showings,
        columns: showings.flatMap(({ columns }) => columns),
        inFull:
          inFull.length > 0
            ? { showings: inFull, columns: inFull.flatMap(({ columns }) => columns) }
            : undefined,
        claims: [],
        problems:
          showings.length === 0
            ? ['it is missing']
            : [
                ...new Set(
                  [showings, inFull].flatMap((shown) =>
                    shown.length > 0 ? tableProblems(table, variant, shown) : [],
                  ),
                ),
              ],
      };
    }),
  );
}

function figureItems(paper: PaperData, verdicts: FigureVerdict[]): Item[] {
  return Object.entries(paper.figures).map(([id, { shows, failing = [] }]): Item => {
    const showings = verdicts.filter((verdict) => verdict.id === id);
    const claims = showings.flatMap((showing) => showing.claims);
    const problems = showings.length === 0 ? ['it is missing'] : figureProblems(failing, claims);
    return {
      kind: 'figure',
      name: nameOf({ kind: 'figure', id }),
      shows,
      isVariant: false,
      showings,
      columns: [],
      claims,
      problems,
    };
  });
}

/**
 * Scores the verdicts found in a paper's notebook. `failures` are what went wrong in executing or reading it,
 * and `recorded` are the verdicts of its tables in an earlier run at full size.
 */
export function score(
  paper: PaperData,
  verdicts: readonly Verdict[],
  failures: readonly string[],
  recorded: readonly TableVerdict[] = [],
): Score {
  const own = verdicts.filter((verdict) => verdict.paper === paper.slug);
  const items = [
    ...tableItems(
      paper,
      own.filter((verdict) => verdict.kind === 'table'),
      recorded,
    ),
    ...figureItems(
      paper,
      own.filter((verdict) => verdict.kind === 'figure'),
    ),
  ];
  const unknown = own.map(nameOf).filter((name) => !items.some((item) => item.name === name));
  const problems = [
    ...failures,
    ...unknown.map((name) => `${name}: the catalog has no expectation for it`),
    ...items.flatMap((item) => item.problems.map((problem) => `${item.name}: ${problem}`)),
  ];
  return { paper, items, problems };
}
