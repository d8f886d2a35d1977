<script setup lang="ts">
import type { ReadOptions } from '@esg/io/browser';
import { reactive } from 'vue';

interface Field {
  readonly key: keyof ReadOptions;
  /** The reader's messages name the command's flags, so the fields do too. */
  readonly flag: string;
  readonly type: 'names' | 'text' | 'date' | 'checkbox' | readonly string[];
}

const FIELDS: readonly Field[] = [
  { key: 'assets', flag: '--assets', type: 'names' },
  { key: 'conditions', flag: '--condition', type: 'names' },
  { key: 'rates', flag: '--rates', type: 'names' },
  { key: 'ratesIn', flag: '--rates-in', type: ['percent', 'decimal', 'bp'] },
  { key: 'inflation', flag: '--inflation', type: 'text' },
  { key: 'from', flag: '--from', type: 'date' },
  { key: 'to', flag: '--to', type: 'date' },
  { key: 'input', flag: '--input', type: ['prices', 'log-returns', 'simple-returns'] },
  { key: 'frequency', flag: '--frequency', type: ['daily', 'weekly', 'monthly', 'quarterly', 'annual'] },
  { key: 'missing', flag: '--missing', type: ['drop', 'fill', 'backfill'] },
  { key: 'mend', flag: '--mend', type: 'names' },
  { key: 'dateOrder', flag: '--date-order', type: ['dmy', 'mdy', 'ymd'] },
  { key: 'decimal', flag: '--decimal', type: ['point', 'comma'] },
  { key: 'field', flag: '--field', type: 'text' },
  { key: 'sheet', flag: '--sheet', type: 'text' },
  { key: 'percent', flag: '--percent', type: 'checkbox' },
  { key: 'dropNonPositive', flag: '--drop-non-positive', type: 'checkbox' },
];

defineProps<{ decisions: readonly string[]; isOpen: boolean }>();
const emit = defineEmits<{ change: [options: ReadOptions] }>();
const values = reactive<Record<string, string | boolean>>({});

function report(): void {
  const options = FIELDS.filter(({ key }) => values[key]).map(({ key, type }) => [
    key,
    type === 'names' && !(key === 'mend' && values[key] === 'all')
      ? String(values[key]).split(/\s*,\s*/)
      : values[key],
  ]);
  emit('change', Object.fromEntries(options));
}
</script>

<template>
  <details :open="isOpen">
    <summary>How it is read</summary>
    <div class="fields" @change="report">
      <label v-for="{ key, flag, type } in FIELDS" :key="key">
        {{ flag }}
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
