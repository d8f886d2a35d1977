<script setup lang="ts">
import { reactive } from 'vue';
import { LABELS } from './fields.js';
import type { ReadOptions } from './messages.js';

interface Field {
  readonly key: keyof ReadOptions & keyof typeof LABELS;
  readonly type: 'names' | 'text' | 'date' | 'checkbox' | readonly string[];
}

const FIELDS: readonly Field[] = [
  { key: 'assets', type: 'names' },
  { key: 'condition', type: 'names' },
  { key: 'rates', type: 'names' },
  { key: 'ratesIn', type: ['percent', 'decimal', 'bp'] },
  { key: 'inflation', type: 'text' },
  { key: 'role', type: 'text' },
  { key: 'from', type: 'date' },
  { key: 'to', type: 'date' },
  { key: 'input', type: ['prices', 'log-returns', 'simple-returns'] },
  { key: 'frequency', type: ['daily', 'weekly', 'monthly', 'quarterly', 'annual'] },
  { key: 'missing', type: ['carry', 'drop', 'fill', 'backfill'] },
  { key: 'mend', type: 'names' },
  { key: 'dateOrder', type: ['dmy', 'mdy', 'ymd'] },
  { key: 'decimal', type: ['point', 'comma'] },
  { key: 'field', type: 'text' },
  { key: 'sheet', type: 'text' },
  { key: 'percent', type: 'checkbox' },
  { key: 'dropNonPositive', type: 'checkbox' },
];

defineProps<{ decisions: readonly string[]; isOpen: boolean }>();
const emit = defineEmits<{ change: [options: ReadOptions] }>();
const values = reactive<Record<string, string | boolean>>({});

function report(): void {
  const options = FIELDS.filter(({ key }) => values[key]).map(({ key }) => [key, values[key]]);
  emit('change', Object.fromEntries(options));
}
</script>

<template>
  <details :open="isOpen">
    <summary>How it is read</summary>
    <div class="fields" @change="report">
      <label v-for="{ key, type } in FIELDS" :key="key">
        {{ LABELS[key] }}
        <select v-if="typeof type !== 'string'" v-model="values[key]">
          <option :value="undefined">default</option>
          <option v-for="choice in type" :key="choice">{{ choice }}</option>
        </select>
        <input v-else-if="type === 'names'" v-model.trim="values[key]" :placeholder="key === 'mend' ? 'all, or dates' : 'A,B'">
        <input v-else v-model="values[key]" :type="type">
      </label>
    </div>
    <ul>
      <li v-for="decision in decisions" :key="decision">{{ decision }}</li>
    </ul>
  </details>
</template>
