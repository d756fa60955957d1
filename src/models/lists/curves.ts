export const curvesModels = {};
