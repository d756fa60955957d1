export const dewettingSchemes = [] as const;
