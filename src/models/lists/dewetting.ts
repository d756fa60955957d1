export const dewettingModels = {};
