import { Payoff } from '../../src/compute/threads/payoff';

const KINDS = [{ cost: 0.1 }, { cost: 0.5 }, { cost: 0.2 }];

/** The time of a minute's jobs, as a share of what they take alone, if threads multiply each by `factor`. */
function relativeTime(payoff: Payoff, factor: number, scale = 1) {
  let [alone, spent] = [0, 0];
  while (alone < 60_000)
    for (const kind of KINDS) {
      const time = scale * kind.cost * (payoff.isShared ? factor : 1);
      payoff.record(kind, time);
      alone += scale * kind.cost;
      spent += time;
    }
  return spent / alone;
}

test.each([1, 50])('the better way is found, with jobs of size %d', (scale) => {
  expect(relativeTime(new Payoff(), 0.5, scale)).toBeLessThan(0.55);
  expect(relativeTime(new Payoff(), 2, scale)).toBeLessThan(1.05);
});

test('it follows a machine that gets busy, and then idle again', () => {
  const payoff = new Payoff();
  relativeTime(payoff, 0.5);
  expect(relativeTime(payoff, 3)).toBeLessThan(1.1);
  expect(relativeTime(payoff, 0.5)).toBeLessThan(0.6);
});
