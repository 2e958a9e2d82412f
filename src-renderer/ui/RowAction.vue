<!--
  A small action in or beside a table. It is a plain button, because a scrolling blotter creates dozens per frame.
-->
<template>
  <button type="button"><slot /></button>
</template>

<style scoped>
button {
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  font: inherit;
  font-size: 12px;
  line-height: 1.2;
  cursor: pointer;
}
button:hover {
  text-decoration: underline;
}
</style>
