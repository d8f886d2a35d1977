<script setup lang="ts">
import { computed } from 'vue';
import { FILE_LABELS } from '../form/common-fields.js';
import { Form } from '../form/form.js';
import { asAmount } from '../form/kinds.js';
import FileDrop from '../page/FileDrop.vue';
import PageFrame from '../page/PageFrame.vue';
import ShareFields from '../page/ShareFields.vue';
import TypedField from '../page/TypedField.vue';
import { workspaceOf } from '../page/workspace.js';
import { FIELDS, heldAssets, requestOf, startKeysOf, suggest, withdrawalOf } from './page.js';

const RULES = {
  fixed: 'The withdrawal does not depend on the market.',
  percent: "Each year's withdrawal is the same share of the wealth as the first.",
  guardrails: 'The withdrawal changes by a tenth when its share of the wealth has moved by a fifth.',
};

const workspace = workspaceOf({
  name: 'projection',
  fields: FIELDS,
  samples: [
    { label: 'The US estimates', files: {} },
    {
      label: 'A history of 50 years',
      files: { 'monthly.csv': 'prices' },
      typed: { rates: '3M,10Y', inflation: 'CPI' },
    },
  ],
  needsNoFile: true,
  createWorker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  suggest,
  requestOf,
});
const { state, typed } = workspace;
const offer = computed(() => state.reading?.offer);
const form = (): Form<typeof FIELDS> => new Form(FIELDS, typed);
const hasInflation = computed(
  () => offer.value?.hasPriceIndex || form().optional('fixedInflation') !== undefined,
);
const withdrawalHint = computed(() => {
  if (!typed.withdraw.includes('%')) return 'Write an amount, or a share such as 4%.';
  const withdrawal = withdrawalOf(form());
  if (typeof withdrawal === 'number') return `This is ${asAmount(withdrawal)}.`;
  return withdrawal && 'This is a share of the wealth when the withdrawals start.';
});
</script>

<template>
  <PageFrame :workspace="workspace">
    <template #files>
      <FileDrop
        adds="prices"
        :label="FILE_LABELS.prices"
        hint="Optional. Drop decades of prices, yields and a price index here, in place of the US estimates. Daily rows are read as months."
      />
      <FileDrop adds="curve" :label="FILE_LABELS.curve" hint="Optional. The paths start from the last day of a yield curve that you drop here." />
    </template>
    <template v-if="offer">
      <h2>The plan</h2>
      <p v-if="hasInflation" class="hint">Amounts are in today's money, and the payments rise with inflation.</p>
      <p v-else class="hint">
        The data have no price index, so amounts are nominal and the payments never rise. Name its column under
        “{{ FIELDS.inflation.label }}” in “How the files are read”, or give “{{ FIELDS.fixedInflation.label }}” below.
      </p>
      <div class="fields">
        <TypedField field="initial" />
        <TypedField field="years" />
        <TypedField field="withdraw" :hint="withdrawalHint" />
        <TypedField field="spending" :hint="RULES[form().required('spending')]" />
        <TypedField field="contribute" />
        <TypedField field="retireAfter" hint="Contributions stop then, and withdrawals start." />
        <TypedField field="fee" />
      </div>
      <h3>{{ FIELDS.allocation.label }}, in percent</h3>
      <p v-if="offer.funds.length > 0" class="hint">The holding bond:10Y is a fund of government bonds with ten years to maturity.</p>
      <p v-else class="hint">To hold bonds and cash too, add a curve, or name the columns of yields under “{{ FIELDS.rates.label }}”.</p>
      <ShareFields field="allocation" :names="[...offer.assets, ...offer.funds]" has-total />
      <h3>What you expect, in percent a year</h3>
      <p class="hint">
        A real return is the compound return after inflation. An empty field takes its value from history, which may have been lucky.
      </p>
      <div class="fields">
        <TypedField v-for="name in heldAssets(form(), offer)" :key="name" field="realReturn" :name="name" :label="`${FIELDS.realReturn.label} of ${name}`" />
        <TypedField field="fixedInflation" :hint="hasInflation ? undefined : 'Without it, inflation is taken as 0%.'" />
        <TypedField v-if="offer.funds.length > 0" field="longRate" />
      </div>
      <template v-if="offer.isPreset">
        <h3>Today's levels, in percent</h3>
        <p class="hint">An empty field takes its value from the last month of the estimates.</p>
        <div class="fields">
          <TypedField v-for="key in startKeysOf(offer)" :key="key" :field="key" />
        </div>
      </template>
      <button type="submit" class="button primary" :disabled="state.isRunning">Project</button>
    </template>
  </PageFrame>
</template>
