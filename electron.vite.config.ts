import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// CommonJS, Node 18 and Chrome 114, so that one build runs on every Electron from 25 on.
const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'shared-[name].cjs' } as const
// What each bundle took in, for NOTICES.md.
const license = { fileName: 'licenses.json' }

export default defineConfig({
  main: {
    // Under Node, this part of the PDF writer reads its table from a file beside it. Its other form embeds the table.
    resolve: { alias: { '#binary-trie': resolve('node_modules/unicode-properties/binaryTrie.browser.js') } },
    build: {
      target: 'node18',
      license,
      // Bundled, a command starts in a fraction of the time. Only the native module stays outside.
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          desktop: 'src-main/hosts/desktop/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          worker: 'src-main/hosts/worker/main.ts',
        },
        external: ['better-sqlite3'],
        output: commonJs,
      },
    },
  },
  preload: {
    build: {
      target: 'node18',
      rolldownOptions: { input: { preload: 'src-main/hosts/desktop/preload.ts' }, output: commonJs },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      target: 'chrome114',
      minify: true,
      license,
      assetsDir: '',
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
})
