export const ieqModels = {};
