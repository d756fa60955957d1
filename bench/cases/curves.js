module.exports = ({ model }) => {
  const ellipse = (s) => [2 * Math.cos(2 * Math.PI * s), Math.sin(2 * Math.PI * s)];
  const weak = model.sharpDewetting({ anisotropy: 0.06 });
  const strong = model.sharpDewetting({ anisotropy: 0.1 });
  const cusped = model.sharpDewetting({ base: 0, cusps: [0, Math.PI / 2] });
  const sized = (name, simulation, n) => ({ name, simulation: simulation.grid({ n }), dt: 5 / n ** 2 });
  return [
    ...[140, 560, 2240].map((n) => sized('pfem, island', weak, n)),
    sized('pfem, island, regularized', strong, 560),
    sized('pfem, island, two cusps', cusped, 560),
    ...[140, 2240].map((n) => sized('pfem, closed, regularized', strong.initial(ellipse), n)),
  ];
};
