<script setup lang="ts">
defineProps<{ lines: string[][] }>()
</script>

<template>
  <div v-if="lines.length > 0" style="overflow: auto" tabindex="0">
    <table aria-label="First lines of the file">
      <tr v-for="(cells, i) in lines" :key="i">
        <td v-for="(cell, j) in cells" :key="j">{{ cell }}</td>
      </tr>
    </table>
  </div>
</template>

<style scoped>
table {
  border-collapse: collapse;
  color: var(--muted);
  font-size: 12px;
}
td {
  padding: 1px 6px;
  border: 1px solid var(--line);
  white-space: nowrap;
}
</style>
