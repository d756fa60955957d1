export const curvesSchemes = [] as const;
