<script setup lang="ts">
import { computed } from 'vue';
import BookFiles from '../page/BookFiles.vue';
import PageFrame from '../page/PageFrame.vue';
import ShareFields from '../page/ShareFields.vue';
import { STATEMENT } from '../page/samples.js';
import TypedField from '../page/TypedField.vue';
import { workspaceOf } from '../page/workspace.js';
import { FIELDS, requestOf } from './page.js';

const workspace = workspaceOf({
  name: 'optimize',
  fields: FIELDS,
  samples: [
    { ...STATEMENT, typed: { constraint: 'Cash <= 2%' } },
    { label: 'Three shares', files: { 'stocks.csv': 'prices' } },
  ],
  createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  requestOf,
});
const { state, typed } = workspace;
const offer = computed(() => state.reading?.offer);
const limitHint = computed(() => {
  const cash = offer.value?.positions?.filter(({ type }) => type === 'cash').map(({ name }) => name) ?? [];
  return cash.length > 0
    ? `Cash has the lowest risk, so limit it, as in ${cash.join(' + ')} <= 2%.`
    : 'Separate the limits with semicolons.';
});
</script>

<template>
  <PageFrame :workspace="workspace">
    <template #files><BookFiles /></template>
    <template v-if="offer">
      <h2>Objective and limits</h2>
      <p class="hint">Weights, limits and costs are in percent.</p>
      <div class="fields">
        <TypedField class="wide" field="objective" />
        <TypedField field="minWeight" />
        <TypedField field="maxWeight" />
        <TypedField field="cost" />
        <TypedField class="wide" field="constraint" :hint="limitHint" />
      </div>
      <details v-if="!offer.positions">
        <summary>{{ FIELDS.weights.label }}, in percent</summary>
        <p class="hint">Trades and their costs are counted from these weights. The backtest does not use them.</p>
        <ShareFields field="weights" :names="offer.assets" has-total />
      </details>
      <details>
        <summary>{{ FIELDS.drift.label }}, in percent a year</summary>
        <p class="hint">
          These are arithmetic means. For an empty field, the risk is measured with a return of zero, and the frontier
          takes the return from history. The backtest does not use them.
        </p>
        <ShareFields field="drift" :names="offer.assets" />
      </details>
      <TypedField v-if="typed.objective !== 'risk-parity'" field="frontier" />
      <button type="submit" class="button primary" :disabled="state.isRunning">Optimise</button>
      <button v-if="!offer.positions" type="submit" value="backtest" class="button" :disabled="state.isRunning">Backtest the method</button>
      <p v-else class="hint">To backtest the method on the prices alone, remove the file of positions.</p>
    </template>
  </PageFrame>
</template>
