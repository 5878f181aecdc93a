import js from '@eslint/js';
import prettier from 'eslint-config-prettier';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of core/ that each may import besides itself. */
const allowedImports = {
  linear: [],
  language: [],
  solve: ['linear'],
  continuation: ['linear', 'solve'],
  simulation: ['linear', 'solve'],
  density: ['linear', 'solve'],
  problems: ['linear', 'language', 'solve'],
  analyses: ['linear', 'language', 'solve', 'continuation', 'simulation', 'density', 'problems'],
  project: ['analyses', 'figure'],
  figure: ['analyses', 'language'],
};

const layers = Object.entries(allowedImports).map(([folder, allowed]) => {
  const forbidden = Object.keys(allowedImports).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`, message: 'Imports run one way: see docs/architecture.md.' },
    { regex: '^(\\.\\./)+(main|renderer)/|^(electron|vue|pinia)$', message: 'core knows nothing of its hosts.' },
  ];
  return {
    files: [`core/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'window', 'document'],
    },
  };
});

export default typescript.config(
  { ignores: ['out/', 'test-results/'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ['{core,main,renderer}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector: "ExpressionStatement > CallExpression[callee.object.name='fc'][callee.property.name='assert']",
          message: 'Await fc.assert, or a failing property passes.',
        },
      ],
    },
  },
  layers,
  prettier,
);
