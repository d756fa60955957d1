import fc from 'fast-check';
import { field, model } from '../../src';
import { Workspace } from '../../src/compute/workspace';
import { gmres, RESTART, type GeneralSystem } from '../../src/linalg/gmres';
import { Pentadiagonals } from '../../src/linalg/pentadiagonal';

describe('GMRES', () => {
  const n = 101;
  const workspace = new Workspace();
  const convection = (u: Float64Array) =>
    u.map((_, i) => 2.2 * u[i] - 1.5 * (u[i - 1] ?? 0) - 0.5 * (u[i + 1] ?? 0));
  const system: GeneralSystem = {
    apply: (u, out) => void out.write(convection(u.read())),
    precondition: (r, out) => void out.write(r.read().map((value, i) => value / (2 + (i % 2)))),
    vector: () => workspace.allocate(n),
    release: (u) => workspace.release(u),
  };
  const solution = Float64Array.from({ length: n }, (_, i) => Math.sin(i * i));
  const solve = (rhs: Float64Array, guess: Float64Array, maxIterations = 1000) => {
    const x = workspace.upload(guess);
    const report = gmres(system, workspace.upload(rhs), x, {
      tolerance: 1e-12,
      maxIterations,
      guessed: true,
    });
    return { ...report, x: x.read() };
  };

  test('solves a system that is not symmetric, across restarts and from a useless guess', () => {
    const { converged, iterations, x } = solve(convection(solution), new Float64Array(n).fill(NaN));
    expect(converged).toBe(true);
    expect(iterations).toBeGreaterThan(RESTART);
    x.forEach((value, i) => expect(value).toBeCloseTo(solution[i], 9));
  });

  test('takes no iteration from the solution or for a zero right-hand side, and says when it runs out', () => {
    expect(solve(convection(solution), solution)).toMatchObject({ converged: true, iterations: 0 });
    expect(solve(new Float64Array(n), solution)).toMatchObject({ converged: true, x: new Float64Array(n) });
    expect(solve(solution, new Float64Array(n), 3)).toMatchObject({ converged: false, iterations: 3 });
  });
});

test('pentadiagonal systems are solved side by side', () => {
  const entries = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 60, maxLength: 60 });
  const property = fc.property(fc.integer({ min: 1, max: 9 }), entries, (size, random) => {
    const systems = new Pentadiagonals(2, size);
    const rhs = [0, 1].flatMap((system) => {
      const band = (k: number) =>
        Float64Array.from({ length: size }, (_, j) =>
          k === 0 ? 5 + j : j < k ? 0 : random[20 * k + 10 * system + j],
        );
      const bands = [0, 1, 2].map(band);
      systems.factor(system, bands);
      const x = random.slice(system * size, (system + 1) * size);
      return x.map((_, i) =>
        x.reduce((sum, xj, j) => sum + xj * (bands[Math.abs(i - j)]?.[Math.max(i, j)] ?? 0), 0),
      );
    });
    const x = Float64Array.from(rhs);
    systems.solve(x);
    x.forEach((value, i) => expect(value).toBeCloseTo(random[i], 13));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe.each(['ieq', 'sav'] as const)('multigrid under %s', (name) => {
  const cycles = (n: number[], dt: number, power = 1) => {
    const film = model.dewetting({ epsilon: 0.04, power }).grid({ n, size: [0.8, 0.6] });
    const start = film.initial(field.film({ length: 1, thickness: 0.2, center: 0 })).scheme(name);
    return Math.max(...start.run({ dt, until: 2 * dt }).history.iterations);
  };

  test('needs no more cycles for 16 times the nodes', () => {
    const coarse = cycles([40, 30], 0.01);
    expect(coarse).toBeLessThanOrEqual(12);
    expect(cycles([160, 120], 0.01)).toBeLessThanOrEqual(coarse + 1);
  });

  test('copes with prime and tiny sizes, long steps, each mobility and long cells', () => {
    for (const power of [0, 1, 2]) expect(cycles([47, 37], 100, power)).toBeLessThanOrEqual(30);
    expect(cycles([2, 2], 0.01)).toBeLessThanOrEqual(18);
    expect(cycles([32, 96], 0.01)).toBeLessThanOrEqual(40);
  });
});
