<script setup lang="ts">
import { FILE_LABELS } from '../form/common-fields.js';
import FileDrop from '../page/FileDrop.vue';
import PageFrame from '../page/PageFrame.vue';
import { INDEX } from '../page/samples.js';
import TypedField from '../page/TypedField.vue';
import { workspaceOf } from '../page/workspace.js';
import { FIELDS, requestOf, SETTING_KEYS } from './page.js';

const workspace = workspaceOf({
  name: 'cvae',
  fields: FIELDS,
  samples: [INDEX],
  createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  requestOf,
});
</script>

<template>
  <PageFrame :workspace="workspace">
    <template #files>
      <FileDrop
        adds="prices"
        :label="FILE_LABELS.prices"
        hint="Drop prices here, as CSV, xlsx, Parquet or JSON. Several files are joined by date."
      />
    </template>
    <h2>The network</h2>
    <p class="hint">The newest rows are held out, and training stops early when the loss on them no longer falls.</p>
    <div class="fields">
      <TypedField v-for="key in SETTING_KEYS" :key="key" :field="key" />
    </div>
    <button type="submit" class="button primary" :disabled="workspace.state.isRunning">Train</button>
  </PageFrame>
</template>
