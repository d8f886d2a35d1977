<script setup lang="ts">
import { FILE_LABELS } from '../form/common-fields.js';
import FileDrop from './FileDrop.vue';
import TypedField from './TypedField.vue';
import { useWorkspace } from './workspace.js';

const { page, state } = useWorkspace();
</script>

<template>
  <FileDrop
    adds="positions"
    :label="FILE_LABELS.positions"
    hint="Optional. Drop a broker's statement or a list of positions here, to see which histories it needs."
  >
    <div v-if="state.files.some(({ role }) => role === 'positions')" class="fields">
      <TypedField field="base" />
      <TypedField v-if="'proxy' in page.fields" field="proxy" />
    </div>
  </FileDrop>
  <FileDrop
    adds="prices"
    :label="FILE_LABELS.prices"
    hint="Drop prices, exchange rates and volatilities here, as CSV, xlsx, Parquet or JSON. Several files are joined by date."
  />
  <FileDrop
    adds="curve"
    :label="FILE_LABELS.curve"
    hint="Optional. Bonds need the history of a yield curve, with tenors such as 3M and 10Y as its headings."
  />
</template>
