export const degenerateSchemes = [] as const;
