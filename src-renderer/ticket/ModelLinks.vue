<!-- The model of each underlying and exchange rate, which can be changed without leaving the ticket. -->
<script setup lang="ts">
import { computed, ref } from 'vue'
import { choiceOf, MODEL_NAMES } from '../../src-engine/models/index.ts'
import ModelPanel from '../market/ModelPanel.vue'
import { useWorkstation } from '../state/store.ts'
import DialogBox from '../ui/DialogBox.vue'
import RowAction from '../ui/RowAction.vue'

const { assetIds } = defineProps<{ assetIds: number[] }>()
const workstation = useWorkstation()
const assets = computed(() => workstation.book.assets.filter(({ id }) => assetIds.includes(id)))
const openedId = ref<number>()
const opened = computed(() => assets.value.find(({ id }) => id === openedId.value))
</script>

<template>
  <div class="row wrap" style="gap: 2px 14px; font-size: 12px">
    <span class="muted">Models</span>
    <RowAction v-for="{ id, name, model } in assets" :key="id" @click="openedId = id">
      {{ name }}: {{ model ? MODEL_NAMES[choiceOf(model)] : 'fit one' }}
    </RowAction>
  </div>
  <DialogBox
    v-if="opened"
    :title="`Model of ${opened.name}, for every trade on it`"
    :width="940"
    :auto-focus="false"
    @close="openedId = undefined"
  >
    <ModelPanel :asset="opened" />
  </DialogBox>
</template>
