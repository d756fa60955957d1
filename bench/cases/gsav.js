module.exports = ({ model, field }) => {
  const start = '0.1 + 0.3*cos(3*x)*cos(2*y)';
  const mixture = model.cahnHilliard({ epsilon: 0.1 }).grid({ n: 256 }).initial(start);
  const terms = model
    .gradientFlow({ linear: '0.01*k2', potential: ['phi^4/4', '-phi^2/2'], flow: 'conserved' })
    .grid({ n: 256 })
    .initial(start);
  const crystal = model
    .modifiedPhaseFieldCrystal()
    .grid({ n: 256, size: 200 })
    .initial(field.noise({ mean: 0.2 }));
  const stabilizer = 2;
  return [
    ...['r-sav', 'gsav', 'r-gsav', 'csav'].map((name) => [name, mixture.scheme(name, { stabilizer }), 1e-3]),
    ['r-gsav bdf5', mixture.scheme('r-gsav', { stepper: 'bdf5', stabilizer }), 1e-5],
    ['sav, damped', mixture.scheme('sav', { damping: '2 + 0.01*k2' }), 1e-3],
    ['r-gsav, two variables', terms.scheme('r-gsav', { multiple: true, stabilizer }), 1e-3],
    ['csav, two variables', terms.scheme('csav', { multiple: true, stabilizer }), 1e-3],
    ['nsav', crystal.scheme('nsav'), 0.1],
    ['sav with inertia', crystal.scheme('sav'), 0.1],
  ].map(([name, simulation, dt]) => ({ name, simulation, dt }));
};
