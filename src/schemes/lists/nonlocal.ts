export const nonlocalSchemes = [] as const;
