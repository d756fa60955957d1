export const degenerateModels = {};
