<script setup lang="ts">
import type { NamedBytes } from '@esg/io/browser';
import { withBase } from 'vitepress';
import { ref } from 'vue';
import FileButton from './FileButton.vue';
import FileDrop from './FileDrop.vue';
import type { Description } from './messages.js';
import Notes from './Notes.vue';
import ReadingOptions from './ReadingOptions.vue';
import { type Conversation, readFiles } from './use-worker.js';

const SAMPLE = 'sp500-2000.csv';

const { conversation, sample } = defineProps<{
  conversation: Conversation<Description | null, unknown>;
  /** A page's own sample, in place of the index. */
  sample?: { name: string; text: string };
}>();
const { state, open, read } = conversation;
const isSample = ref(false);

function choose(files: File[]): void {
  isSample.value = false;
  open(readFiles(files));
}

async function fetchSample(): Promise<NamedBytes[]> {
  if (sample) return readFiles([new File([sample.text], sample.name)]);
  const response = await fetch(withBase(`/sample/${SAMPLE}`));
  if (!response.ok) throw new Error(`the server answered ${response.status}.`);
  isSample.value = true;
  return readFiles([new File([await response.blob()], SAMPLE)]);
}
</script>

<template>
  <FileDrop @choose="choose">
    <p>Drop a file of prices here: CSV, xlsx, Parquet or JSON. Several are joined by date.</p>
    <FileButton multiple @choose="choose">Choose a file</FileButton>
    <button type="button" class="button" @click="open(fetchSample())">Take the sample</button>
  </FileDrop>
  <slot />

  <template v-if="state.files.length + state.book.curves.length > 0">
    <p class="source">
      <b>{{ state.files.map(({ name }) => name).join(', ') || 'The curves' }}</b>
      <template v-if="state.reading">: {{ state.reading.span }}</template>
    </p>
    <p v-if="isSample" class="hint">
      Daily S&amp;P 500 values from Yahoo Finance, by way of vega-datasets
      (<a :href="withBase('/sample/CREDIT.txt')" target="_blank">credit</a>).
    </p>
    <Notes :notes="state.reading?.warnings ?? []" />
    <ReadingOptions
      :key="state.opened"
      :is-open="state.wasRefused"
      :decisions="state.reading?.decisions ?? []"
      @change="read"
    />
  </template>
</template>
