module.exports = ({ model }) => {
  const vesicle = model.vesicle().grid({ n: 256 });
  const cases = {
    ...Object.fromEntries(
      ['linear', 1, 2, 3].map((approach) => [
        `vesicle, approach ${approach}`,
        vesicle.scheme('constrained-sav', { approach }),
      ]),
    ),
    'vesicle, penalty': model.vesicle({ penalty: 1e-3 }).grid({ n: 256 }),
    'vesicle in 3D, approach 1': model.vesicle().grid({ n: [64, 64, 64] }),
    'partition in 4': model.optimalPartition({ count: 4 }).grid({ n: 128 }),
    'partition in 16': model.optimalPartition({ count: 16 }).grid({ n: 128 }),
  };
  return Object.entries(cases).map(([name, simulation]) => ({ name, simulation, dt: 1e-4 }));
};
