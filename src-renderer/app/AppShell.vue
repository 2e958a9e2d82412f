<script setup lang="ts">
import { NAlert, NButton } from 'naive-ui'
import { defineAsyncComponent, watch, watchEffect } from 'vue'
import { RouterLink, RouterView, useRoute, useRouter } from 'vue-router'
import icon from '../../resources/icon.svg'
import { SCREENS } from '../../src-main/api/commands.ts'
import { call } from '../state/api.ts'
import { useWorkstation } from '../state/store.ts'
import BackupsDialog from './BackupsDialog.vue'
import BookChooserDialog from './BookChooserDialog.vue'
import BookMenu from './BookMenu.vue'
import { useFileDrop, useShortcuts } from './commands.ts'
import { useFileIntake } from './file-intake.ts'
import RunControl from './RunControl.vue'
import SettingsDialog from './SettingsDialog.vue'

const ImportDialog = defineAsyncComponent(() => import('../import/ImportDialog.vue'))

const workstation = useWorkstation()
const route = useRoute()
const router = useRouter()
useShortcuts()
const takeFiles = useFileIntake()
useFileDrop(takeFiles)
const closeDialog = () => (workstation.dialog = undefined)

function takePicked({ target }: Event): void {
  const picker = target as HTMLInputElement
  takeFiles(picker.files)
  picker.value = '' // so that the same file can be picked again
}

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
        v-for="(name, path) in SCREENS"
        :key="name"
        :to="path"
        class="tab"
        :class="{ current: route.meta.section === name }"
      >
        {{ name }}
      </RouterLink>
    </nav>
    <span class="spacer" />
    <NButton quaternary @click="workstation.dialog = 'settings'">
      <span class="muted">Valued on&nbsp;</span>{{ workstation.book.settings.valuationDate }}
    </NButton>
    <NButton quaternary @click="workstation.dialog = 'settings'">Settings</NButton>
    <RunControl />
  </header>
  <main :key="workstation.book.path">
    <NAlert v-if="workstation.failure" type="error">{{ workstation.failure }}</NAlert>
    <NAlert v-if="workstation.view?.alert" type="error" closable @close="call('workstation.dismissAlert', {})">
      {{ workstation.view.alert }}
    </NAlert>
    <RouterView :key="String(route.params.id)" />
  </main>
  <ImportDialog
    v-if="workstation.importing"
    :key="workstation.importing.file.name"
    :file="workstation.importing.file"
    :names="workstation.importing.names"
    @imported="workstation.importing?.onImported($event)"
    @close="workstation.importing = undefined"
  />
  <input type="file" multiple hidden @change="takePicked" />
  <SettingsDialog v-if="workstation.dialog === 'settings'" @close="closeDialog" />
  <BackupsDialog v-else-if="workstation.dialog === 'backups'" @close="closeDialog" />
  <BookChooserDialog v-else-if="workstation.dialog" :action="workstation.dialog" @close="closeDialog" />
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
