<script setup lang="ts">
import { ref } from 'vue';
import type { Block } from '../messages.js';
import DataTable from './DataTable.vue';

const SEVERITIES = { severe: 'Severe warning', warning: 'Warning', info: 'Note' };
/** The browser needs the address until it has started to save the file. */
const MILLISECONDS_TO_SAVE = 60_000;

defineProps<{ blocks: readonly Block[] }>();
const chosen = ref(0);

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), MILLISECONDS_TO_SAVE);
}
</script>

<template>
  <template v-for="(block, at) in blocks" :key="at">
    <h2 v-if="block.kind === 'heading'">{{ block.text }}</h2>
    <p v-else-if="'text' in block && block.kind !== 'download'" :class="block.kind">{{ block.text }}</p>
    <dl v-else-if="'pairs' in block" :class="block.kind">
      <div v-for="[label, value] in block.pairs" :key="label">
        <dt>{{ label }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
    <template v-else-if="block.kind === 'notes'">
      <p v-for="{ severity, message } in block.notes" :key="message" class="note" :class="severity">
        <b>{{ SEVERITIES[severity] }}:</b> {{ message }}
      </p>
    </template>
    <DataTable v-else-if="block.kind === 'table'" :table="block" />
    <template v-else-if="block.kind === 'chart'">
      <h3>{{ block.title }}</h3>
      <div class="chart" v-html="block.html" />
    </template>
    <details v-else-if="block.kind === 'fold'">
      <summary>{{ block.title }}</summary>
      <Blocks :blocks="block.blocks" />
    </details>
    <button v-else-if="block.kind === 'download'" type="button" class="button download" @click="save(block.name, block.text)">
      {{ block.label }}
    </button>
    <section v-else-if="block.kind === 'choice'" class="choice">
      <label class="field">
        {{ block.label }}
        <select v-model="chosen">
          <option v-for="({ name }, i) in block.options" :key="name" :value="i">{{ name }}</option>
        </select>
      </label>
      <Blocks :blocks="block.options[chosen].blocks" />
    </section>
  </template>
</template>
