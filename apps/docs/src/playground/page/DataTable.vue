<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Table } from '../messages.js';

/** A longer table shows only this many rows at first. */
const FIRST_ROWS = 15;

const { table } = defineProps<{ table: Table }>();
const showsAll = ref(false);
const rows = computed(() => (showsAll.value ? table.rows : table.rows.slice(0, FIRST_ROWS)));
const classOf = (column: number): string => (column < (table.textColumns ?? 1) ? 'text' : 'number');
</script>

<template>
  <h3>{{ table.caption }}</h3>
  <table tabindex="0" :aria-label="table.caption">
    <thead>
      <tr><th v-for="(heading, i) in table.head" :key="i" :class="classOf(i)">{{ heading }}</th></tr>
    </thead>
    <tbody>
      <tr v-for="(row, r) in rows" :key="r">
        <td v-for="(cell, i) in row" :key="i" :class="classOf(i)">{{ cell }}</td>
      </tr>
    </tbody>
  </table>
  <button v-if="rows.length < table.rows.length" type="button" class="button" @click="showsAll = true">
    Show all {{ table.rows.length }} rows
  </button>
</template>
