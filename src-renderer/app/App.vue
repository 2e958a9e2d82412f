<script setup lang="ts">
import { darkTheme, NConfigProvider, NMessageProvider, type GlobalThemeOverrides } from 'naive-ui'
import { computed, watchEffect } from 'vue'
import { FONT } from '../../src-main/display/style.ts'
import { useWorkstation } from '../state/store.ts'
import AppShell from './AppShell.vue'

const workstation = useWorkstation()

watchEffect(() => {
  const { style } = document.documentElement
  for (const [name, colour] of Object.entries(workstation.palette)) style.setProperty(`--${name}`, String(colour))
  style.colorScheme = workstation.dark ? 'dark' : 'light'
})

const overrides = computed((): GlobalThemeOverrides => {
  const { accent, panel, line, text, bad, muted } = workstation.palette
  return {
    common: {
      primaryColor: accent,
      primaryColorHover: accent,
      primaryColorPressed: accent,
      primaryColorSuppl: accent,
      modalColor: panel,
      textColor2: text,
      errorColor: bad,
      placeholderColor: muted,
      fontFamily: FONT,
      fontSize: '13px',
      fontSizeMedium: '13px',
      fontSizeSmall: '12px',
      lineHeight: '1.45',
      heightMedium: '28px',
      borderRadius: '4px',
    },
    // Text fields look like the native selects beside them.
    Input: { color: panel, colorDisabled: panel, border: `1px solid ${line}` },
    Checkbox: { border: `1px solid ${muted}` },
  }
})
</script>

<template>
  <NConfigProvider abstract :theme="workstation.dark ? darkTheme : null" :theme-overrides="overrides">
    <NMessageProvider placement="bottom-right">
      <AppShell v-if="workstation.view" />
      <p v-else class="empty">{{ workstation.failure || 'Opening the book…' }}</p>
    </NMessageProvider>
  </NConfigProvider>
</template>
