<script setup lang="ts">
import './playground.css';
import { useTemplateRef } from 'vue';
import FileButton from './FileButton.vue';
import FileDrop from './FileDrop.vue';
import { LABELS } from './fields.js';
import Notes from './Notes.vue';
import ProjectionResults from './ProjectionResults.vue';
import ReadingOptions from './ReadingOptions.vue';
import Status from './Status.vue';
import { useProjection } from './use-projection.js';
import { chartWidth, readFiles } from './use-worker.js';

const TODAY = { inflationNow: 'Inflation now', shortNow: '3-month yield now', longNow: '10-year yield now' };

const { state, form, open, read, run, stop } = useProjection();
const root = useTemplateRef('root');
const choose = (files: File[]): Promise<void> => open(readFiles(files));
</script>

<template>
  <div ref="root" class="playground">
    <FileDrop @choose="choose">
      <p>
        <b>{{ state.files.map(({ name }) => name).join(', ') || 'US estimates' }}</b>
        <template v-if="state.reading">: {{ state.reading.span }}</template>
      </p>
      <FileButton multiple @choose="choose">Choose your own history</FileButton>
      <button v-if="state.files.length > 0" type="button" class="button" @click="choose([])">Take the US estimates</button>
    </FileDrop>
    <template v-if="state.files.length > 0">
      <p class="hint">Name the columns of yields under “{{ LABELS.rates }}”, and the price index under “{{ LABELS.inflation }}”. Days are read as months.</p>
      <Notes :notes="state.reading?.warnings ?? []" />
      <ReadingOptions :key="state.opened" is-open :decisions="state.reading?.decisions ?? []" @change="read" />
    </template>

    <form v-if="state.reading" @submit.prevent="run(chartWidth(root))">
      <h3>The plan</h3>
      <p class="hint">Amounts are a year's, in today's money.</p>
      <div class="fields">
        <label>{{ LABELS.initial }}<input v-model="form.initial" type="number" min="0" step="any" required></label>
        <label>{{ LABELS.years }}<input v-model="form.years" type="number" min="1" max="100" required></label>
        <label>{{ LABELS.withdraw }}<input v-model="form.withdraw" type="number" min="0" step="any"></label>
        <label>{{ LABELS.contribute }}<input v-model="form.contribute" type="number" min="0" step="any"></label>
        <label>{{ LABELS.retireAfter }}<input v-model="form.retireAfter" type="number" min="1"></label>
        <label>{{ LABELS.fee }}<input v-model="form.fee" type="number" min="0" max="9" step="any"></label>
      </div>
      <h3>{{ LABELS.allocation }}</h3>
      <div class="fields">
        <label v-for="(name, i) in [...state.reading.assets, ...state.reading.funds]" :key="name">
          Share of {{ name }}<input v-model="form.shares[i]" type="number" min="0" max="100" step="any">
        </label>
      </div>
      <h3>{{ LABELS.drift }}</h3>
      <p class="hint">An empty field takes history's, which may have been lucky. Returns are nominal.</p>
      <div class="fields">
        <template v-for="(name, i) in state.reading.assets" :key="name">
          <label v-if="form.shares[i]">
            Return of {{ name }}<input v-model="form.returns[i]" type="number" min="-50" max="50" step="any">
          </label>
        </template>
        <label>{{ LABELS.fixedInflation }}<input v-model="form.inflation" type="number" min="-3" max="30" step="any"></label>
        <label v-if="state.reading.funds.length > 0">
          Long-run 10-year yield<input v-model="form.longRate" type="number" min="-3" max="30" step="any">
        </label>
      </div>
      <template v-if="state.reading.isPreset">
        <h3>Today's levels, in percent</h3>
        <p class="hint">An empty field takes that of the estimates' last month.</p>
        <div class="fields">
          <label v-for="(_, key) in form.today" :key="key">
            {{ TODAY[key] }}<br><code>{{ key }}</code><input v-model="form.today[key]" type="number" min="-3" max="30" step="any">
          </label>
        </div>
      </template>
      <button type="submit" class="button primary" :disabled="state.progress !== null">Project</button>
    </form>

    <Status :progress="state.progress" :error="state.error" :can-stop="state.reading !== null" @stop="stop" />
    <ProjectionResults v-if="state.result" :result="state.result" />
  </div>
</template>
