<script setup lang="ts">
import { RouterLink } from 'vue-router'
import { useWorkstation } from '../state/store.ts'

const workstation = useWorkstation()
</script>

<template>
  <div class="empty">
    <p v-if="workstation.book.assets.some(({ chainDates }) => chainDates.length > 0)">
      Every option chain in this book is dated after the valuation date. Move that date, or import an earlier chain.
    </p>
    <p v-else>This book has no option chain. Import one, such as a CBOE quote table, for an asset.</p>
    <RouterLink to="/market">Go to Market data</RouterLink>
  </div>
</template>
