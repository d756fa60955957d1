module.exports = ({ model, field }) => {
  // The setting of the upwind-SAV paper, in which the first steps from noise are the most costly.
  const mixture = model
    .degenerateCahnHilliard({
      epsilon: 0.02,
      potential: 'flory-huggins',
      parameters: { theta: 0.3, thetaC: 1 },
    })
    .initial(field.noise({ mean: 0.2, amplitude: 0.05 }));
  const upwind = (name, n, options) => ({
    name,
    simulation: mixture.grid({ n, size: n.map((cells) => 0.004 * cells) }).scheme('upwind-sav', options),
    dt: 1e-4,
  });
  const body = (form, scheme, n) => ({
    name: `${scheme}, ${form.toUpperCase()}-CH`,
    simulation: model
      .surfaceDiffusion({ form, epsilon: 2 / n[0] })
      .grid({ n })
      .scheme(scheme),
    dt: (2 / n[0]) ** 4,
  });
  return [
    ...[125, 250, 500].map((n) => upwind('upwind-sav', [n, n])),
    upwind('upwind-sav, no multiplier', [250, 250], { multiplier: false }),
    upwind('upwind-sav', [40, 40, 40]),
    body('m', 'mobility-sav', [256, 256]),
    body('nmn', 'mobility-sav', [256, 256]),
    body('nmn', 'convex-splitting', [256, 256]),
    body('nmn', 'mobility-sav', [64, 64, 64]),
  ];
};
