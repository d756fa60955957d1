/** The scoreboard, as text for a terminal and as a page of Markdown. */
import { Table } from '../../src/display/table';
import { escapeMarkdown } from '../../src/display/text';
import { citationOf } from '../../src/papers/data';
import { labelLines } from '../../src/papers/labels';
import { evidence } from '../../src/papers/paper-table';
import { GRADES, MEANINGS } from '../../src/papers/verdict';
import type { Item, Score } from './score';

/** Such as `3 digits, 1 close`. */
function countGrades(items: readonly Pick<Item, 'columns'>[]): string {
  const columns = items.flatMap((item) => item.columns);
  return GRADES.map((grade) => [columns.filter((column) => column.grade === grade).length, grade])
    .filter(([count]) => count)
    .map((pair) => pair.join(' '))
    .join(', ');
}

function countClaims(items: readonly Item[]): string {
  const claims = items.flatMap((item) => item.claims);
  return `${claims.filter(({ holds }) => holds).length} of ${claims.length}`;
}

function verdictOf(item: Item): string {
  if (item.showings.length === 0) return 'missing';
  return item.kind === 'table' ? countGrades([item]) : `${countClaims([item])} claims hold`;
}

function sizeOf({ showings }: Pick<Item, 'showings'>): string {
  if (showings.length === 0) return '';
  if (showings.some(({ reduced }) => reduced)) return 'reduced';
  return showings.some(({ infeasible }) => infeasible) ? 'nearest feasible' : "paper's";
}

function columnsOf(items: readonly Item[]): { name: string; values: string[] }[] {
  return [
    { name: 'Verdict', values: items.map(verdictOf) },
    { name: 'Size', values: items.map(sizeOf) },
    ...(items.some(({ inFull }) => inFull)
      ? [
          {
            name: 'Recorded in full',
            values: items.map(({ inFull }) => (inFull ? countGrades([inFull]) : '')),
          },
        ]
      : []),
    { name: 'As expected', values: items.map(({ problems }) => (problems.length === 0 ? 'yes' : 'NO')) },
  ];
}

/** A sentence on the tables and one on the figures. Variants are left out, so that nothing counts twice, and a table
 * that is recorded in full counts with those verdicts. */
function totals(scores: readonly Score[]): string[] {
  const all = scores.flatMap(({ items }) => items).filter(({ isVariant }) => !isVariant);
  const [tables, figures] = ['table', 'figure'].map((kind) => all.filter((item) => item.kind === kind));
  const shown = (items: Item[]): string =>
    `${items.filter(({ showings }) => showings.length > 0).length} of ${items.length} shown, ` +
    `${items.filter((item) => sizeOf(item) === "paper's").length} at the paper's size`;
  const recorded = tables.filter(({ inFull }) => inFull).length;
  const more = recorded > 0 ? `, ${recorded} more recorded in full` : '';
  const columns = countGrades(tables.map((table) => table.inFull ?? table)) || 'none';
  return [
    ...(tables.length > 0 ? [`Tables: ${shown(tables)}${more}. Columns: ${columns}.`] : []),
    `Figures: ${shown(figures)}. Claims that hold: ${countClaims(figures)}.`,
  ];
}

function problemsOf(scores: readonly Score[]): string[] {
  return scores.flatMap(({ paper, problems }) => problems.map((problem) => `${paper.slug}: ${problem}`));
}

export function scoreboardText(scores: readonly Score[]): string {
  const items = scores.flatMap((score) => score.items);
  const table = new Table({
    title: 'Scoreboard',
    columns: [
      { name: 'Paper', values: scores.flatMap(({ paper, items }) => items.map(() => paper.slug)) },
      { name: 'Result', values: items.map(({ name }) => name) },
      ...columnsOf(items),
    ],
  });
  const problems = problemsOf(scores);
  const conclusion =
    problems.length === 0
      ? ['Every verdict is as expected.']
      : ['FAILED', ...problems.map((problem) => `- ${problem}`)];
  return [table, totals(scores).join('\n'), conclusion.join('\n')].join('\n\n');
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${escapeMarkdown(line)}`).join('\n');
}

/** What the counts leave out: each column's grade, the claims that fail, and how the experiment departs. */
function detailsOf({ name, columns, claims, showings, inFull }: Item): string[] {
  const gradeOf = (column: Item['columns'][number]): string =>
    `${column.name}: ${[column.grade, evidence(column)].filter(Boolean).join(', ')}.`;
  const grades = columns.map(gradeOf);
  const failing = claims.filter(({ holds }) => !holds).map(({ claim }) => `Does not hold: ${claim}.`);
  const details = new Set([...grades, ...failing, ...showings.flatMap(labelLines)]);
  const recorded = inFull && [`${name}, recorded in full.`, ...inFull.columns.map(gradeOf)].join(' ');
  return [
    ...(details.size === 0 ? [] : [[`${name}.`, ...details].join(' ')]),
    ...(recorded ? [recorded] : []),
  ];
}

function section({ paper, items }: Score): string[] {
  const table = new Table({
    columns: [
      { name: 'Result', values: items.map(({ name }) => name) },
      { name: 'Shows', values: items.map(({ shows }) => shows) },
      ...columnsOf(items),
    ],
  });
  return [
    `## ${paper.slug}`,
    escapeMarkdown(citationOf(paper)),
    table.toMarkdown().trimEnd(),
    bullets(items.flatMap(detailsOf)),
    ...(paper.errata.length > 0 ? ['Errata:', bullets(paper.errata)] : []),
  ];
}

export function scoreboardMarkdown(scores: readonly Score[]): string {
  const problems = problemsOf(scores);
  const blocks = [
    '# Reproduction of the papers',
    'Written by `phasefield reproduce --report`. Each column of a table gets the first of these verdicts that fits:',
    GRADES.map((grade) => `- \`${grade}\`: ${MEANINGS[grade]}.`).join('\n'),
    'The size is that of the notebook as it ships. Each reduced table that takes under ten minutes at full size has also been run so: those verdicts are "recorded in full", and the numbers are in notebooks/papers/full-size.json.',
    '## Totals',
    bullets(totals(scores)),
    ...(problems.length > 0 ? ['## Failures', bullets(problems)] : []),
    ...scores.flatMap(section),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
