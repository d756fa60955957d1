module.exports = ({ model }) => {
  const mixture = model
    .cahnHilliard({ epsilon: 0.1 })
    .grid({ n: 256 })
    .initial('0.1 + 0.3*cos(3*x)*cos(2*y)');
  const names = ['semi-implicit', 'sav', 'theta-sav', 'esi-sav', 'etdrk4'];
  return names.map((name) => ({ name, simulation: mixture.scheme(name, { stabilizer: 2 }), dt: 1e-3 }));
};
