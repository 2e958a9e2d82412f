<!-- One line that leads to the setup screen, while the book needs anything. -->
<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { isAnythingNeeded } from '../../src-main/domain/needs.ts'
import { useWorkstation } from '../state/store.ts'
import { needsSentence } from './cells.ts'

const workstation = useWorkstation()
</script>

<template>
  <p v-if="isAnythingNeeded(workstation.needs)" :class="workstation.needs.blocking > 0 ? 'bad' : 'caution'">
    {{ workstation.needs.date?.message ?? needsSentence(workstation.needs.lines) }}
    <RouterLink to="/setup">See what is needed</RouterLink>
  </p>
</template>
