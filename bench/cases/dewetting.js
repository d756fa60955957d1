/** Each scheme over a 16-fold range of points, on square cells. Multigrid's cycles and the cost of a point should stay level. */
module.exports = ({ model, field }) => {
  const island = model
    .dewetting({ epsilon: 0.02 })
    .initial(field.film({ length: 1, thickness: 0.2, center: 0 }));
  const refined = (name, n, size) =>
    [1, 2, 4].map((k) => ({
      name,
      simulation: island.grid({ n: n.map((cells) => k * cells), size }).scheme(name),
      dt: 0.01,
    }));
  const square = island.grid({ n: [128, 128, 64], size: [1, 1, 0.5] });
  return [
    ...refined('semi-implicit', [128, 64], [1, 0.5]),
    { name: 'semi-implicit', simulation: square, dt: 0.01 },
    ...refined('ieq', [100, 75], [0.8, 0.6]),
    ...refined('sav', [128, 64], [1, 0.5]),
  ];
};
