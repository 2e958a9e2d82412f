<!-- What a book with no trades and no models shows. -->
<script setup lang="ts">
import { NButton } from 'naive-ui'
import { useRouter } from 'vue-router'
import { pickFile } from '../import/upload.ts'

const router = useRouter()
</script>

<template>
  <div class="empty invitation">
    <h1>This book is empty. Drop a broker’s statement here.</h1>
    <p>
      It can list positions or trades, and you can drop price histories with it. Hurdle lists what each asset still
      needs, fits the models, and writes the risk report.
    </p>
    <div class="row">
      <NButton @click="router.push('/market')">Go to Market data</NButton>
      <NButton type="primary" @click="pickFile">Choose files…</NButton>
    </div>
  </div>
</template>

<style scoped>
.invitation {
  gap: 14px;
  padding: 48px;
  border: 1px dashed var(--muted);
  border-radius: 8px;
}
h1 {
  color: var(--text);
}
</style>
