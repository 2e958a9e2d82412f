import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Imports point one way: renderer → API, charts and the engine's schemas; main → engine. Types may go anywhere inward. */
const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

const needsNode = {
  regex: '^(node:|electron$|better-sqlite3$)|src-engine/(kernels|ohmc)/|src-engine/(price|study|path-story)\\.ts',
  allowTypeImports: true,
  message: 'This code runs in the sandboxed window.',
}

export default defineConfig(
  { ignores: ['out', 'release', 'test-results', 'src-engine/kernels/compiled.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended'],
  prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  forbid(['src-engine/**'], {
    regex: 'src-main|src-renderer|^(electron|better-sqlite3|vue|node:fs.*)$',
    message: 'The engine is mathematics only.',
  }),
  forbid(['src-main/**'], { regex: 'src-renderer', message: 'The main process does not know the window.' }),
  forbid(['src-main/api/**', 'src-main/charts/**'], needsNode, {
    regex: '^\\.\\./(?!api/|charts/|\\.\\./src-engine/)',
    message: 'The window imports this folder, so it cannot depend on the rest of the main process.',
  }),
  forbid(['src-renderer/**'], needsNode, {
    regex: 'src-main/(?!api/|charts/)',
    message: 'The window reaches the main process only through its API.',
  }),
)
