<!-- The model of each underlying, which can be changed without leaving the ticket. -->
<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'
import { computed, ref } from 'vue'
import { choiceOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import { useWorkstation } from '../app/store.ts'
import ModelPanel from '../market/ModelPanel.vue'

const { assetIds } = defineProps<{ assetIds: number[] }>()
const workstation = useWorkstation()
const assets = computed(() => workstation.book.assets.filter(({ id }) => assetIds.includes(id)))
const openedId = ref<number>()
const opened = computed(() => assets.value.find(({ id }) => id === openedId.value))
</script>

<template>
  <div class="row wrap" style="gap: 2px 14px; font-size: 12px">
    <span class="muted">Models</span>
    <NButton v-for="{ id, name, model } in assets" :key="id" text size="tiny" type="primary" @click="openedId = id">
      {{ name }}: {{ model ? MODEL_NAMES[choiceOf(model)] : 'fit one' }}
    </NButton>
  </div>
  <NModal
    v-if="opened"
    show
    preset="card"
    size="small"
    :title="`Model of ${opened.name}, for every trade on it`"
    style="width: 940px"
    :auto-focus="false"
    @update:show="openedId = undefined"
  >
    <ModelPanel :asset="opened" />
  </NModal>
</template>
