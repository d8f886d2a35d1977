<script setup lang="ts">
import './playground.css';
import { useTemplateRef } from 'vue';
import BacktestResults from './BacktestResults.vue';
import BookFiles from './BookFiles.vue';
import { LABELS } from './fields.js';
import PriceFiles from './PriceFiles.vue';
import Status from './Status.vue';
import { useBacktest } from './use-backtest.js';
import { chartWidth } from './use-worker.js';

const backtester = useBacktest();
const { state, form, setBook, run, stop } = backtester;
const root = useTemplateRef('root');
</script>

<template>
  <div ref="root" class="playground">
    <PriceFiles :conversation="backtester">
      <BookFiles :book="state.book" @change="setBook" />
    </PriceFiles>

    <form v-if="state.reading" @submit.prevent="run(chartWidth(root))">
      <fieldset class="families">
        <legend>Models</legend>
        <label v-for="{ name, summary } in state.reading.families" :key="name">
          <input v-model="form.families" type="checkbox" :value="name">
          <span><b>{{ name }}</b> <span class="hint">{{ summary }}</span></span>
        </label>
      </fieldset>
      <div class="fields">
        <label class="wide">
          {{ LABELS.model }}
          <input v-model="form.more" placeholder="garch:variance=gjr,distribution=t" autocapitalize="off">
        </label>
        <label>{{ LABELS.horizon }}<input v-model="form.horizon" type="number" min="1" max="250" required></label>
        <label>{{ LABELS.start }}<input v-model="form.start" type="date"></label>
      </div>
      <details v-if="state.reading.assets.length > 1">
        <summary>{{ LABELS.weights }}</summary>
        <p class="hint">Fractions of value, used as given. With all empty they are equal; otherwise an empty one is 0.</p>
        <div class="fields">
          <label v-for="(asset, i) in state.reading.assets" :key="asset">
            {{ asset }}<input v-model="form.weights[i]" type="number" step="any">
          </label>
        </div>
      </details>
      <button
        type="submit"
        class="button primary"
        :disabled="state.progress !== null || (form.families.length === 0 && form.more.trim() === '')"
      >
        Run the backtest
      </button>
    </form>

    <Status :progress="state.progress" :error="state.error" :can-stop="state.reading !== null" @stop="stop" />
    <BacktestResults v-if="state.result" :result="state.result" />
  </div>
</template>
