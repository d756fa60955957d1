/** Orders of convergence from errors and the true steps. */

/** The order between each row and the next. */
export function ratesOf(steps: readonly number[], errors: readonly number[]): number[] {
  return errors.slice(1).map((error, i) => Math.log(errors[i] / error) / Math.log(steps[i] / steps[i + 1]));
}

/** The slope of the least-squares line through the logarithms; NaN for fewer than two points. */
export function fittedOrder(steps: readonly number[], errors: readonly number[]): number {
  const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
  const [x, y] = [steps.map(Math.log), errors.map(Math.log)];
  const [xMean, yMean] = [mean(x), mean(y)];
  return (
    mean(x.map((value, i) => (value - xMean) * (y[i] - yMean))) / mean(x.map((value) => (value - xMean) ** 2))
  );
}
