<script setup lang="ts">
import { withBase } from 'vitepress';
import { computed } from 'vue';
import BookFiles from '../page/BookFiles.vue';
import FileButton from '../page/FileButton.vue';
import FileList from '../page/FileList.vue';
import PageFrame from '../page/PageFrame.vue';
import ShareFields from '../page/ShareFields.vue';
import { INDEX, STATEMENT } from '../page/samples.js';
import TypedField from '../page/TypedField.vue';
import { workspaceOf } from '../page/workspace.js';
import { FIELDS, groupingsOf, requestOf, suggest } from './page.js';

/** More fields than this would push the buttons far down the page. */
const MOST_WEIGHTS_IN_VIEW = 20;

const workspace = workspaceOf({
  name: 'risk',
  fields: FIELDS,
  samples: [
    STATEMENT,
    {
      label: 'A fund with bonds and options',
      files: { 'fund.csv': 'positions', 'prices.csv': 'prices', 'curve.csv': 'curve' },
      typed: { by: 'desk', 'benchmark:SPX': '100%' },
    },
    INDEX,
  ],
  createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  suggest,
  requestOf,
});
const { state } = workspace;
const offer = computed(() => state.reading?.offer);
</script>

<template>
  <PageFrame :workspace="workspace">
    <template #files><BookFiles /></template>
    <template v-if="offer">
      <h2>Risk today</h2>
      <details v-if="!offer.positions && offer.assets.length > 1" :open="offer.assets.length <= MOST_WEIGHTS_IN_VIEW">
        <summary>{{ FIELDS.weights.label }}, in percent</summary>
        <p class="hint">If all are empty, the weights are equal. Otherwise an empty weight is 0%. A negative one is a short sale.</p>
        <ShareFields field="weights" :names="offer.assets" has-total />
      </details>
      <div class="fields">
        <TypedField field="horizon" :label="`${FIELDS.horizon.label}, in ${offer.step}s`" />
        <TypedField field="level" />
        <TypedField v-if="offer.positions" field="by" :choices="Object.fromEntries(groupingsOf(offer).map((tag) => [tag, tag]))" />
      </div>
      <details>
        <summary>{{ FIELDS.benchmark.label }}</summary>
        <p class="hint">To measure the risk against a benchmark too, give its weights in percent, or a file of its positions.</p>
        <ShareFields field="benchmark" :names="offer.assets" has-total />
        <FileButton adds="benchmark">Add the benchmark as a file</FileButton>
        <FileList lists="benchmark" />
      </details>
      <button type="submit" class="button primary" :disabled="state.isRunning">Measure the risk</button>

      <h2>Compare models</h2>
      <p class="hint">
        A <a :href="withBase('/reading-a-backtest.html')">backtest</a> forecasts each past day from the days before it,
        for the same book and horizon, and recommends a model.
      </p>
      <div class="families" role="group" :aria-label="FIELDS.family.label">
        <TypedField v-for="{ name, summary } in offer.families" :key="name" field="family" :name="name" :label="name" :hint="summary" />
      </div>
      <!-- Enter would otherwise press the form's first button, which measures the risk. -->
      <div class="fields" @keydown.enter.prevent="workspace.run('backtest')">
        <TypedField class="whole-row" field="model" hint="Separate the models with spaces." />
        <TypedField :field="offer.hasDates ? 'start' : 'startRow'" hint="Optional." />
      </div>
      <button type="submit" value="backtest" class="button primary" :disabled="state.isRunning">Run the backtest</button>
    </template>
  </PageFrame>
</template>
