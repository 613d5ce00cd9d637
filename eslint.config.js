import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Imports run one way: a folder may import only from those after it. Types count too.
const layers = [
  ...'cli verify order report validate run import library load'.split(' ').map((name) => `src/${name}`),
  'objectives',
  ...'study evaluate survival supply eddy field machine papers search text math'
    .split(' ')
    .map((name) => `src/${name}`),
];
const FILE_SYSTEM = { group: ['node:fs', 'node:fs/*'], message: 'Nothing below src/load touches a file.' };

const OUR_FIELD = { group: ['../field/*', '../eddy/*'], message: 'GetDP must share no field code with us.' };

function forbiddenIn(layer, index) {
  const above = layers.slice(0, index).map((folder) => `../**/${folder.replace('src/', '')}/*`);
  return [
    { group: above, message: 'Imports run one way: see docs/architecture.md.' },
    ...(index > layers.indexOf('src/load') ? [FILE_SYSTEM] : []),
    ...(layer === 'src/verify' ? [OUR_FIELD] : []),
  ];
}

const oneWayImports = layers.slice(1).map((layer, i) => ({
  files: [`${layer}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns: forbiddenIn(layer, i + 1) }] },
}));

export default defineConfig(
  { ignores: ['dist', 'results', '**/kernel-bytes.js'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['src/**', 'objectives/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**', 'objectives/**', 'studies/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          "BinaryExpression[operator='**'][left.value!=2][right.value!=2]",
          "[operator='**=']",
          "[property.name='pow']",
        ].map((selector) => ({ selector, message: 'Its last digit differs between versions of Node. Use power().' })),
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  oneWayImports,
);
