import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each layer may import besides itself: `webview -> protocol <- extension -> engine`, and `model`. */
const LAYERS = {
  model: [],
  protocol: ['model'],
  engine: ['model', 'node'],
  extension: ['model', 'protocol', 'engine', 'node', 'vscode'],
  webview: ['model', 'protocol'],
};

/** How an import of each looks. */
const IMPORTS = {
  ...Object.fromEntries([...Object.keys(LAYERS), 'test'].map((name) => [name, `^(\\.\\./)+${name}/`])),
  protocol: '^(\\.\\./)+protocol(/|$)',
  node: '^node:',
  vscode: '^vscode$',
};

const SLOW_TO_LOAD = ['node:crypto', 'node:http', 'node:https', 'node:zlib'].map((name) => ({
  name,
  allowTypeImports: true,
  message: 'Take it from src/engine/lazy.ts, so that workers start without it.',
}));

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) => ({
  files: [`src/${layer}/**/*.{ts,tsx}`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: layer === 'engine' ? SLOW_TO_LOAD : [],
        patterns: Object.entries(IMPORTS)
          .filter(([name]) => name !== layer && !allowed.includes(name))
          .map(([name, regex]) => ({ regex, message: `The ${layer} layer may not import ${name}.` })),
      },
    ],
  },
}));

export default defineConfig(
  // The kernels are AssemblyScript, which its own compiler checks.
  globalIgnores(['dist', '.cache', '.vscode-test', 'test-results', '**/*.as.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      // Control characters are this project's subject matter.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'no-console': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  layerRules,
);
