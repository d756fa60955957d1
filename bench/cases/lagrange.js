/** The plain and the combined scheme beside the semi-implicit step that both start from. No step here is corrected. */
module.exports = ({ model, field }) => {
  const problems = [
    { name: 'Cahn-Hilliard', equation: model.cahnHilliard({ epsilon: 0.1 }), stabilizer: 2 },
    { name: 'film', equation: model.thinFilm({ slopeSelection: false }), stabilizer: 0 },
  ];
  const pairs = problems.flatMap(({ name, equation, stabilizer }) =>
    ['semi-implicit', 'combined-lagrange', 'lagrange'].map((scheme) => ({
      name: `${name}, ${scheme}`,
      simulation: equation
        .grid({ n: 256 })
        .initial('0.1 + 0.3*cos(3*x)*cos(2*y)')
        .scheme(scheme, { stepper: 'cn', stabilizer }),
      dt: 1e-4,
    })),
  );
  const blend = model.copolymerBlend().grid({ n: 256 }).initial(field.noise());
  return [
    ...pairs,
    { name: 'copolymer blend, combined-lagrange', simulation: blend, dt: 1e-4 },
    { name: 'Navier-Stokes, combined-lagrange', simulation: model.navierStokes().grid({ n: 256 }), dt: 1e-3 },
  ];
};
