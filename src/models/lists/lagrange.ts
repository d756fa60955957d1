export const lagrangeModels = {};
