export const ieqSchemes = [] as const;
