<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import { ref, watch, watchEffect } from 'vue'
import { RouterLink, RouterView, useRoute, useRouter } from 'vue-router'
import icon from '../../resources/icon.svg'
import ImportDialog from '../import/ImportDialog.vue'
import { call } from './api.ts'
import BookMenu from './BookMenu.vue'
import RunControl from './RunControl.vue'
import SettingsDialog from './SettingsDialog.vue'
import { useWorkstation } from './store.ts'

const SECTIONS = {
  Book: '/book',
  Ticket: '/ticket',
  Hedges: '/hedges',
  Risk: '/risk',
  'Market data': '/market',
  'Option screen': '/options',
  'Hedge lab': '/lab',
}

const workstation = useWorkstation()
const [route, router] = [useRoute(), useRouter()]
const settingsOpen = ref(false)

watchEffect(() => (document.title = `${workstation.book.name} – Hurdle`))
watch(
  () => workstation.book.path,
  () => router.push('/book'),
)
</script>

<template>
  <header>
    <img :src="icon" alt="Hurdle" width="22" height="22" />
    <BookMenu />
    <nav aria-label="Screens">
      <RouterLink
        v-for="(path, name) in SECTIONS"
        :key="name"
        :to="path"
        class="tab"
        :class="{ current: route.meta.section === name }"
      >
        {{ name }}
      </RouterLink>
    </nav>
    <span class="spacer" />
    <NButton quaternary @click="settingsOpen = true">
      <span class="muted">Valued on&nbsp;</span>{{ workstation.book.settings.valuationDate }}
    </NButton>
    <NButton quaternary @click="settingsOpen = true">Settings</NButton>
    <RunControl />
  </header>
  <main
    :key="workstation.book.path"
    @dragover.prevent
    @drop.prevent="workstation.importing = $event.dataTransfer?.files[0]"
  >
    <NAlert v-if="workstation.failure" type="error">{{ workstation.failure }}</NAlert>
    <NAlert v-if="workstation.view?.alert" type="error" closable @close="call('workstation.dismissAlert', {})">
      {{ workstation.view.alert }}
    </NAlert>
    <RouterView :key="String(route.params.id)" />
  </main>
  <ImportDialog
    v-if="workstation.importing"
    :key="workstation.importing.name"
    :file="workstation.importing"
    @close="workstation.importing = undefined"
  />
  <SettingsDialog v-if="settingsOpen" @close="settingsOpen = false" />
</template>

<style scoped>
header {
  display: flex;
  align-items: center;
  gap: 8px;
  height: 44px;
  padding: 0 14px;
  background: var(--panel);
  border-bottom: 1px solid var(--line);
}
nav {
  display: flex;
  align-self: stretch;
  white-space: nowrap;
}
nav .tab {
  padding-inline: 10px;
}
main {
  display: flex;
  flex-direction: column;
  gap: 10px;
  height: calc(100vh - 44px);
  padding: 12px 14px;
  overflow: auto;
}
</style>
