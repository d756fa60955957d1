/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/e2e/'],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }],
  },
  // Looked up through the sandbox's global object, these make numerical loops up to 80 times slower.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Array', 'Object', 'Float64Array'],
  maxWorkers: '100%',
  testTimeout: 120_000,
};
