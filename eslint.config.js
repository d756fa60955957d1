const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** The folders of src, lowest first. Each may import only from those before it. */
const LAYERS = [
  'support',
  'compute',
  'linalg',
  'files',
  'display',
  'spaces',
  'problems',
  'models',
  'schemes',
  'simulation',
  'studies',
  'papers',
];

/** The only files of src that may use Node's built-in modules. */
const EDGE_FILES = ['folders', 'node', 'slurm', 'terminal', 'threads'].map(
  (name) => `src/support/${name}.ts`,
);

function layerRule(layer, index) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...LAYERS.slice(index + 1), 'kernel', 'index'].join('|')})(/|$)`,
      message: `src/${layer} may import only from the layers below it; see docs/architecture.md.`,
    },
    { regex: '^node:', message: `Node's built-in modules belong in ${EDGE_FILES.join(', ')}.` },
  ];
  return {
    files: [`src/${layer}/**/*.ts`],
    ignores: EDGE_FILES,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

module.exports = typescript.config(
  { ignores: ['build', 'dist', 'phasefield-output'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{src,kernel}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...LAYERS.map(layerRule),
);
