import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['build', 'dist'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Control characters are this library's subject.
    rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-control-regex': 'off' },
  },
  { files: ['spec/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.{ts,cts}'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }] },
  },
  {
    files: ['lib/**/*.{ts,cts}', 'playground/**/*.ts'],
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
);
