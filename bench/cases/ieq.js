module.exports = ({ model, field }) => {
  const mixture = model
    .cahnHilliard({ epsilon: 0.025 })
    .grid({ n: 256 })
    .initial(field.noise({ amplitude: 0.4 }));
  const film = model.thinFilm({ slopeSelection: false }).grid({ n: 256 });
  const [stabilizer, quadratization] = [2, 'negative-root'];
  return [
    { name: 'ieq bdf2', simulation: mixture.scheme('ieq', { stabilizer }), dt: 1e-3 },
    { name: 'ieq bdf2, offset 10', simulation: mixture.scheme('ieq', { stabilizer, offset: 10 }), dt: 1e-3 },
    { name: 'r-ieq cn', simulation: mixture.scheme('r-ieq', { stabilizer }), dt: 1e-3 },
    { name: 'eop-ieq bdf2', simulation: mixture.scheme('eop-ieq', { stabilizer }), dt: 1e-3 },
    { name: 'eop-ieq bdf2, thin film', simulation: film.scheme('eop-ieq', { quadratization }), dt: 1e-3 },
    { name: 'ieq bdf2, anisotropic', simulation: model.anisotropicCahnHilliard().grid({ n: 256 }), dt: 1e-4 },
    { name: 'ieq bdf2, dendrite', simulation: model.dendrite().grid({ n: 256 }), dt: 0.1 },
    { name: 'sav bdf2, ternary', simulation: model.ternaryCahnHilliard().grid({ n: 256 }), dt: 1e-4 },
  ];
};
