export const gsavModels = {};
