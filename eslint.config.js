import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { LAYERS } from './scripts/lint/layers.js';
import { oneWay } from './scripts/lint/one-way.js';

const NODE = { regex: '^(node:|serialport$|socketcan$|ws$)', message: 'Only electron/ runs on Node.' };
const ELECTRON = { regex: '^electron$', message: 'Only electron/desktop may import Electron.' };
const MAIN = { regex: '(^#|\\./)electron/', message: 'Code for both sides belongs in shared/.' };
const RENDERER = { regex: '\\./renderer/|^react', message: 'Code for both sides belongs in shared/.' };

const layer = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  globalIgnores(['dist', 'release', '.bundle-*', '.dev-data']),
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.{js,cjs}'], rules: { 'no-undef': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{shared,electron,renderer}/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { crosscheck: { rules: { 'one-way': oneWay } } },
    rules: {
      'crosscheck/one-way': ['error', { root: import.meta.dirname, layers: LAYERS }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['renderer/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  layer(['shared/**'], NODE, ELECTRON, MAIN, RENDERER),
  layer(['renderer/**'], NODE, ELECTRON, MAIN),
  layer(['electron/**'], ELECTRON, RENDERER),
  layer(['electron/desktop/**'], RENDERER),
);
