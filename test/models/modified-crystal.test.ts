import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { field, load, model } from '../../src';

const GRID = { n: [12, 9], size: [16, 12] };

describe('the modified phase-field crystal', () => {
  test.each([
    ['sav', 'cn', {}, 1],
    ['nsav', 'bdf2', { q: 1.5, r: 0.4 }, (2.25 - 0.25) ** 2 + 0.16],
  ] as const)(
    'a small wave is a damped oscillator, under %s in 3D with walls',
    (name, stepper, modes, factor) => {
      const [inertia, damping, mobility, epsilon, k2] = [2, 0.3, 3, 0.1, 0.25];
      const run = model
        .modifiedPhaseFieldCrystal({ inertia, damping, mobility, epsilon, ...modes })
        .grid({ n: [4, 3, 5], size: [4 * Math.PI, 2, 3], boundary: ['periodic', 'no-flux', 'no-flux'] })
        .initial('1e-5*cos(x/2)')
        .scheme(name, { stepper } as never)
        .run({ dt: 0.005, until: 4 });
      const stiffness = (mobility * k2 * ((1 - k2) ** 2 * factor - epsilon)) / inertia;
      const decay = damping / (2 * inertia);
      const omega = Math.sqrt(stiffness - decay ** 2);
      const [envelope, cos, sin] = [Math.exp(-4 * decay), Math.cos(4 * omega), Math.sin(4 * omega)];
      expect(1e5 * run.fields.phi.values[0]).toBeCloseTo(envelope * (cos + (decay / omega) * sin), 3);
      expect(1e5 * run.fields.psi.values[0]).toBeCloseTo((-envelope * stiffness * sin) / omega, 3);
    },
  );

  test('the energy is that of the crystal, and the pseudo-energy adds the kinetic one', () => {
    const phi = field.noise({ mean: 0.1, amplitude: 0.4 });
    const moving = model.modifiedPhaseFieldCrystal({ inertia: 2, mobility: 4 }).grid(GRID);
    const { energy, history } = moving.initial({ phi, psi: 'cos(pi*x/8)' }).run({ until: 0 });
    expect(energy).toBeCloseTo(
      model.phaseFieldCrystal().grid(GRID).initial(phi).run({ until: 0 }).energy,
      10,
    );
    expect(history.pseudoEnergy[0] - energy).toBeCloseTo(((2 / 4) * (16 * 12)) / 4 / (Math.PI / 8) ** 2, 10);
  });

  test('the free energy rises and falls without a warning, while the pseudo-energy only falls', () => {
    const sim = model.modifiedPhaseFieldCrystal({ damping: 0.05 }).grid(GRID).initial('0.1*cos(pi*x/8)');
    const { history, warnings } = sim.run({ dt: 0.05, until: 20 });
    const rises = (values: number[]) => values.some((value, i) => value > values[i - 1] + 1e-6);
    expect([rises(history.energy), rises(history.pseudoEnergy)]).toEqual([true, false]);
    expect(warnings).toEqual([]);
  });

  test('the vacancy penalty acts on a negative density alone', () => {
    const energyOf = (vacancy: number, phi: number) =>
      model
        .modifiedPhaseFieldCrystal({ vacancy })
        .grid({ n: [4], size: 1 })
        .initial(phi)
        .run({ until: 0 }).energy;
    expect(energyOf(300, 0.2)).toBeCloseTo(energyOf(0, 0.2), 12);
    expect(energyOf(300, -0.2) - energyOf(0, -0.2)).toBeCloseTo(200 * 0.2 ** 3, 12);
  });

  test('a saved run goes on bit for bit', () => {
    const folder = mkdtempSync(join(tmpdir(), 'phasefield-'));
    const sim = model
      .modifiedPhaseFieldCrystal({ vacancy: 5, q: 1.4 })
      .grid(GRID)
      .scheme('nsav', { stepper: 'bdf3' });
    sim.run({ dt: 0.01, until: 0.05 }).save(join(folder, 'run.npz'));
    const resumed = load(join(folder, 'run.npz')).continue({ until: 0.1 });
    rmSync(folder, { recursive: true });
    expect(resumed.fields.psi.values).toEqual(sim.run({ dt: 0.01, until: 0.1 }).fields.psi.values);
  });

  test('refuses a psi that would move the mass, and r without q', () => {
    expect(() => model.modifiedPhaseFieldCrystal().grid(GRID).initial({ psi: 0.1 }).run()).toThrow('mean 0');
    expect(() => model.modifiedPhaseFieldCrystal({ r: 1 })).toThrow('needs q');
  });
});
