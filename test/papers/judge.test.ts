import { judge } from '../../src/papers/judge';

const DTS = [1 / 2, 1 / 4, 1 / 8, 1 / 16];
const PRINTED = '1.600e-1 4.000e-2 1.000e-2 2.500e-3';

function verdict(computed, column = {}, rows = {}) {
  const columns = { a: { printed: PRINTED, expected: 'digits', ...column } };
  return judge({ shows: '', rows: { name: 'dt', values: DTS, ...rows }, columns }, 'a', computed).verdict;
}

const scaled = (factor, order = 2) => DTS.map((dt) => factor * 0.16 * (2 * dt) ** order);

test.each([
  [1.009, 2, 'digits'],
  [0.991, 2, 'digits'],
  [1.011, 2, 'close'],
  [1.99, 2, 'close'],
  [0.51, 2, 'close'],
  [2.01, 2, 'order'],
  [0.49, 2, 'order'],
  [100, 2.29, 'order'],
  [100, 2.31, 'differs'],
  [100, 1.69, 'differs'],
  [-1, 2, 'differs'],
])('%d times print at order %d is %s', (factor, order, grade) => {
  expect(verdict(scaled(factor, order)).grade).toBe(grade);
});

test('the worst row decides, and the verdict carries its evidence', () => {
  const { grade, deviation, order } = verdict([0.16, 0.04, 0.0085, 0.0025]);
  expect(grade).toBe('close');
  expect(deviation).toBeCloseTo(0.15, 12);
  expect(order.printed).toBeCloseTo(2, 12);
});

test("the print's rounding counts, trailing zeros included", () => {
  expect(verdict([0.00164], { printed: '0.0016 - - -' }).grade).toBe('digits');
  expect(verdict([0.00164], { printed: '1.60e-3 - - -' }).grade).toBe('close');
});

test.each([NaN, Infinity])('a computed %d differs, and the verdict survives JSON', (value) => {
  const result = verdict([0.16, 0.04, 0.01, value]);
  expect(result.grade).toBe('differs');
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test('entries missing on either side are left out', () => {
  expect(verdict([0.16, undefined, 99], { printed: '0.160 0.040 - 0.0025' }).grade).toBe('digits');
  expect(verdict([undefined, undefined, 99], { printed: '0.160 0.040 - 0.0025' }).grade).toBe('unjudged');
});

test('rows at rounding level are not judged', () => {
  const printed = '1.00e-8 1.00e-10 1.00e-12 1.00e-14';
  expect(verdict([1e-8, 1e-10, 1e-12, 6e-14], { printed }).grade).toBe('digits');
  expect(verdict([1e-10, 1e-12, 3e-14, 3e-14], { printed }).grade).toBe('order');
  expect(verdict([3e-14, 3e-14, 3e-14, 3e-14], { printed }).grade).toBe('unjudged');
});

test('an error of zero does not pass for a printed one', () => {
  expect(verdict([0.16, 0, 0, 0]).grade).toBe('unjudged');
  expect(verdict([0.16, 0.04, 0.01, 0]).grade).toBe('order');
});

test('a misprint is judged as corrected', () => {
  const printed = '1.600e-1 4.000e-2 1.000e-3 2.500e-3';
  expect(verdict(scaled(1), { printed }).grade).not.toBe('digits');
  expect(verdict(scaled(1), { printed, misprints: { '1.000e-3': '1.000e-2' } }).grade).toBe('digits');
});

test('values have no order to fall back on', () => {
  expect(verdict(scaled(3), { kind: 'value' }).grade).toBe('differs');
  expect(verdict([-0.1693], { kind: 'value', printed: '-0.1690 - - -' }).grade).toBe('digits');
});

test('an upper bound is at best close', () => {
  const column = { kind: 'value', printed: '<1e-7 <1e-7 - -' };
  expect(verdict([2e-8, 1e-7], column).grade).toBe('close');
  expect(verdict([2e-8, 1.2e-7], column).grade).toBe('differs');
});

test('timings are compared by their growth alone', () => {
  const timed = (seconds) =>
    verdict(
      seconds,
      { kind: 'timing', printed: '10 20 40 80' },
      { name: 'steps', values: [8, 16, 32, 64], counts: true },
    );
  expect(timed([10, 20, 40, 80]).grade).toBe('order');
  expect(timed([0.01, 0.021, 0.039, 0.08]).grade).toBe('order');
  expect(timed([1, 4, 16, 64])).toMatchObject({ grade: 'differs', order: { computed: expect.closeTo(2) } });
});
