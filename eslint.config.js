import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Imports run one way: a folder may import only from those after it.
const layers = ['cli', 'run', 'report', 'papers', 'study', 'loss', 'supply', 'field', 'machine', 'search', 'math'];
const oneWayImports = layers.slice(1).map((layer, i) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': ['error', { patterns: layers.slice(0, i + 1).map((above) => `../**/${above}/*`) }],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'results', 'src/loss/kernel-bytes.js'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  {
    files: ['src/**', 'objectives/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  oneWayImports,
);
