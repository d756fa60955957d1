export const lagrangeSchemes = [] as const;
