import { model } from '../../src';
import { bundleOf } from '../../src/display/bundle';
import { choicesOf } from '../../src/simulation/simulation';
import { renderToString } from 'katex';

describe.each(Object.entries(model))('model.%s', (_, create) => {
  test('a bare run gives no warning, and something happens in it', () => {
    const { warnings, history } = create().run();
    expect(warnings).toEqual([]);
    const energy = history[choicesOf(create()).model.dissipated ?? 'energy'];
    expect(Math.abs(energy[0] - energy.at(-1))).toBeGreaterThan(1e-3 * Math.abs(energy[0]));
  });

  test('shows equations that can be typeset, and its settings', () => {
    const markdown = bundleOf(create())['text/markdown'] as string;
    const equations = [...markdown.matchAll(/\$\$(.+)\$\$/g)].map(([, latex]) =>
      renderToString(latex, { displayMode: true }),
    );
    expect(equations.length).toBeGreaterThan(0);
    expect(markdown).toContain('**scheme**');
  });

  test('refuses an unknown option', () =>
    expect(() => create({ epsilom: 1 } as never)).toThrow("has no option 'epsilom'"));
});

test.each(['allenCahn', 'cahnHilliard', 'phaseFieldCrystal', 'swiftHohenberg'] as const)(
  '%s under esi-sav is healthy as it stands',
  (name) => {
    const run = model[name]().scheme('esi-sav').run();
    expect(run.warnings).toEqual([]);
    expect(run.field.max() - run.field.min()).toBeGreaterThan(1);
  },
);
