import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// CommonJS, Node 18 and Chrome 114, so that one build runs on every Electron from 25 on.
const commonJs = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'shared-[name].cjs' } as const
// What each bundle took in, for NOTICES.md.
const license = { fileName: 'licenses.json' }

export default defineConfig({
  main: {
    build: {
      target: 'node18',
      license,
      // Bundled, a command starts in a fraction of the time. The native module stays outside, as does pdfmake with its fonts.
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          desktop: 'src-main/hosts/desktop/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          worker: 'src-main/workers/entry.ts',
        },
        external: ['better-sqlite3', 'pdfmake'],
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
