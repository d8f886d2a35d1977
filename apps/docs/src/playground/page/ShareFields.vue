<script setup lang="ts">
import { computed } from 'vue';
import { Form, idOf } from '../form/form.js';
import { asPercent } from '../form/kinds.js';
import TypedField from './TypedField.vue';
import { useWorkspace } from './workspace.js';

const { field, names } = defineProps<{ field: string; names: readonly string[]; hasTotal?: boolean }>();
const { page, state, typed } = useWorkspace();
const total = computed(() => new Form(page.fields, typed).total(field, names));
/** What was typed for a column is kept when the column goes, in case it comes back. */
const unused = computed(() =>
  Object.keys(typed)
    .filter((id) => id.startsWith(idOf(field, '')) && typed[id].trim() !== '')
    .map((id) => id.slice(idOf(field, '').length))
    .filter((name) => !names.includes(name)),
);
</script>

<template>
  <div role="group" :aria-label="page.fields[field].label">
    <div class="fields">
      <TypedField v-for="name in names" :key="name" :field="field" :name="name" :label="name" />
    </div>
    <p v-if="state.problems[field]" class="problem" tabindex="-1" role="alert">{{ state.problems[field] }}</p>
    <p v-else-if="hasTotal && total !== undefined" class="hint">These add up to {{ asPercent(total) }}.</p>
    <p v-if="unused.length > 0" class="hint unused">
      The data no longer have {{ unused.join(', ') }}, so what you typed there is not used.
    </p>
  </div>
</template>
