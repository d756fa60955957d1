module.exports = ({ model, field }) => {
  const setUp = (simulation) => simulation.grid({ n: 256, size: 2 }).initial(field.noise());
  const periodic = setUp(model.nonlocalAllenCahn({ epsilon: 0.02 }));
  const bounded = setUp(model.nonlocalAllenCahn({ epsilon: 0.02, bounded: true }));
  return [
    { name: 'sesav bdf1', simulation: periodic.scheme('sesav', { stepper: 'bdf1' }), dt: 0.01 },
    { name: 'sesav cn', simulation: periodic.scheme('sesav', { stepper: 'cn' }), dt: 0.01 },
    { name: 'sesav bdf1, bounded box', simulation: bounded.scheme('sesav', { stepper: 'bdf1' }), dt: 0.01 },
  ];
};
