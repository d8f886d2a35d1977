<script setup lang="ts">
import '../playground.css';
import { useTemplateRef } from 'vue';
import DataTable from '../DataTable.vue';
import Figures from '../Figures.vue';
import { LABELS } from '../fields.js';
import Notes from '../Notes.vue';
import PriceFiles from '../PriceFiles.vue';
import ResultSection from '../ResultSection.vue';
import Status from '../Status.vue';
import { chartWidth } from '../use-worker.js';
import { data as shares } from './sample.data.js';
import { useAllocation } from './use-allocation.js';

const conversation = useAllocation();
const { state, form, run, stop } = conversation;
const root = useTemplateRef('root');
</script>

<template>
  <div ref="root" class="playground">
    <PriceFiles :conversation="conversation" :sample="{ name: 'made-up-shares.csv', text: shares }" />

    <form v-if="state.reading" @submit.prevent="run(false, chartWidth(root))">
      <div class="fields">
        <label>
          {{ LABELS.objective }}
          <select v-model="form.objective">
            <option value="es">Least expected shortfall</option>
            <option value="drawdown">Least mean drawdown</option>
            <option value="risk-parity">Equal shares of the risk</option>
          </select>
        </label>
        <label>{{ LABELS.maxWeight }}, in percent<input v-model="form.maxWeight" type="number" min="0" max="100" step="any"></label>
        <label>{{ LABELS.constraint }}<input v-model="form.constraint" type="text" placeholder="A+B<=40%; C>=10%"></label>
        <label>{{ LABELS.weights }} held now<input v-model="form.weights" type="text" placeholder="A=60%,B=40%"></label>
        <label>{{ LABELS.cost }}, in percent<input v-model="form.cost" type="number" min="0" max="9" step="any"></label>
      </div>
      <p v-if="form.objective !== 'risk-parity'">
        <label><input v-model="form.hasFrontier" type="checkbox"> Draw the frontier, with expected returns from history</label>
      </p>
      <button type="submit" class="button primary" :disabled="state.progress !== null">Optimise</button>
      {{ ' ' }}
      <button type="button" class="button" :disabled="state.progress !== null" @click="run(true, chartWidth(root))">Backtest</button>
    </form>

    <Status :progress="state.progress" :error="state.error" :can-stop="state.reading !== null" @stop="stop" />
    <ResultSection v-if="state.result" :report="state.result.report" file-name="weights.html">
      <h2>{{ state.result.title }}</h2>
      <Figures v-if="state.result.figures.length > 0" :figures="state.result.figures" />
      <p v-for="remark in state.result.remarks" :key="remark">{{ remark }}</p>
      <Notes :notes="state.result.warnings" />
      <DataTable :table="state.result.table" />
      <template v-for="{ title, html } in state.result.charts" :key="title">
        <h3>{{ title }}</h3>
        <div class="chart" v-html="html" />
      </template>
    </ResultSection>
  </div>
</template>
