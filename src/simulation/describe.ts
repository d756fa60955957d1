/** How a simulation that has not been run shows itself: its equations, and what a run would use. */
import type { MimeBundle } from '../display/bundle';
import { escapeMarkdown, formatNumber } from '../display/text';
import { defaultPlan, describeSystem } from './launch';
import { systemOf, type Choices } from './system';

function listed(settings: object): string {
  const show = (value: unknown): string =>
    typeof value === 'number'
      ? formatNumber(value)
      : typeof value === 'string'
        ? value
        : JSON.stringify(value);
  const entries = Object.entries(settings).filter(([, value]) => JSON.stringify(value) !== '{}');
  return entries.map(([key, value]) => `${key} = ${show(value)}`).join(', ');
}

function rows(choices: Choices): [string, string][] {
  const system = systemOf(choices);
  const { model, grid, scheme, options } = system;
  const { initial, exact } = describeSystem(choices, system);
  const starts = Object.entries(initial).map(([name, { shape, formula, ...rest }]) =>
    `${name}: ${formula ?? shape} ${listed(rest) && `(${listed(rest)})`}`.trim(),
  );
  return [
    ['model', listed(model.options)],
    [
      'grid',
      model.curves
        ? `${grid.n[0]} segments`
        : `${grid}${grid.dealias ? ', dealiased' : ''}${grid.nyquist === 'zero' ? ', Nyquist mode dropped' : ''}`,
    ],
    exact ? ['exact', listed(exact)] : ['initial', starts.join('; ')],
    ['scheme', `${scheme.name} (${listed(scheme.withDefaults(options))})`],
    ['run', `${listed(defaultPlan(system))} by default`],
  ];
}

export function simulationText(choices: Choices): string {
  return [choices.model.title, ...rows(choices).map(([name, value]) => `  ${name.padEnd(8)}${value}`)].join(
    '\n',
  );
}

export function simulationBundle(choices: Choices): MimeBundle {
  const { model } = choices;
  const markdown = [
    `**${escapeMarkdown(model.title)}**`,
    ...model.latex().map((line) => `$$${line}$$`),
    rows(choices)
      .map(([name, value]) => `- **${name}**: ${escapeMarkdown(value)}`)
      .join('\n'),
  ];
  return { 'text/markdown': markdown.join('\n\n'), 'text/plain': simulationText(choices) };
}
