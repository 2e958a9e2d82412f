import './app/no-eval.ts'
import '@fontsource-variable/inter/wght.css'
import './app/style.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './app/App.vue'
import { router } from './app/router.ts'

createApp(App).use(createPinia()).use(router).mount('#app')
