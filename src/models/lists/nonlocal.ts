export const nonlocalModels = {};
