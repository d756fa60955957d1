export const gsavSchemes = [] as const;
