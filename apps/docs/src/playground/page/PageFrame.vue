<script setup lang="ts">
import '../playground.css';
import { withBase } from 'vitepress';
import { computed, onMounted, onUnmounted, provide, useTemplateRef, watch } from 'vue';
import { READING_FIELDS } from '../form/common-fields.js';
import Alert from './Alert.vue';
import Blocks from './Blocks.vue';
import TypedField from './TypedField.vue';
import { WORKSPACE, type Workspace } from './workspace.js';

/** A chart's frame takes this many pixels of the page's width. */
const CHART_PADDING = 26;
/** `@esg/report` draws no narrower chart. */
const NARROWEST_CHART = 200;

const { workspace } = defineProps<{ workspace: Workspace }>();
const { page, state, typed, refresh, run, stop, trySample } = workspace;
provide(WORKSPACE, workspace);

const root = useTemplateRef('root');
const options = useTemplateRef('options');
const results = useTemplateRef('results');
const optionsSet = computed(() => Object.keys(READING_FIELDS).filter((key) => typed[key]).length);

const resizing = new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width > 0)
    state.width = Math.max(NARROWEST_CHART, Math.floor(contentRect.width) - CHART_PADDING);
});
onMounted(() => resizing.observe(root.value as HTMLElement));
onUnmounted(() => resizing.disconnect());

function showFirstProblem(): void {
  const first = root.value?.querySelector<HTMLElement>('[aria-invalid=true], p.problem');
  first?.closest('details')?.setAttribute('open', '');
  first?.focus({ preventScroll: true });
  first?.scrollIntoView({ block: 'center' });
}

/** The reading options are opened when a refusal advises one of them. */
function openOptionsFor(message?: string | null): void {
  if (Object.values(READING_FIELDS).some(({ label }) => message?.includes(`“${label}”`)))
    options.value?.setAttribute('open', '');
}

const afterRendering = { flush: 'post' } as const;
watch(() => state.refusals, showFirstProblem, afterRendering);
watch(() => state.reading?.refusal ?? state.error, openOptionsFor, afterRendering);
watch(
  () => state.result,
  () => results.value?.scrollIntoView(),
  afterRendering,
);
</script>

<template>
  <div ref="root" class="playground">
    <p class="samples">
      <span>Try it on a sample:</span>
      <button v-for="sample in page.samples" :key="sample.label" type="button" class="button" @click="trySample(sample)">
        {{ sample.label }}
      </button>
    </p>
    <div class="drops"><slot name="files" /></div>
    <p v-if="state.sample?.isReal" class="hint">
      The sample has daily S&amp;P 500 values from Yahoo Finance, by way of vega-datasets
      (<a :href="withBase('/sample/CREDIT.txt')" target="_blank">credit</a>).
    </p>
    <p v-else-if="state.sample && state.files.some(({ role }) => role === 'prices')" class="hint">The sample is made up. It is not market data.</p>

    <Alert :message="state.reading?.refusal" />
    <section v-if="state.reading" class="reading" aria-label="What was read">
      <Blocks :blocks="state.reading.blocks" />
    </section>
    <details v-if="state.files.length > 0" ref="options">
      <summary>
        How the files are read<span v-if="optionsSet > 0"> ({{ optionsSet }} {{ optionsSet === 1 ? 'option is' : 'options are' }} set)</span>
      </summary>
      <div class="fields">
        <TypedField v-for="(_, key) in READING_FIELDS" :key="key" :field="key" />
      </div>
      <ul class="hint">
        <li v-for="decision in state.reading?.decisions" :key="decision">{{ decision }}</li>
      </ul>
    </details>

    <p v-if="state.reading?.refusal"><button type="button" class="button" @click="refresh">Read the files again</button></p>

    <form v-if="state.reading?.offer" @submit.prevent="run((($event as SubmitEvent).submitter as HTMLButtonElement)?.value)">
      <slot />
    </form>

    <p v-if="state.progress" class="progress" role="status">
      <progress v-if="state.progress.total > 0" :value="state.progress.done" :max="state.progress.total" />
      <progress v-else />
      <span>{{ state.progress.message }}</span>
      <button v-if="state.isRunning" type="button" class="button" @click="stop">Stop</button>
    </p>
    <Alert :message="state.error" />
    <section v-if="state.result" ref="results" class="results" aria-label="Results">
      <Blocks :blocks="state.result" />
    </section>
  </div>
</template>
