<script setup lang="ts">
import { computed, useId } from 'vue';
import { Form, idOf } from '../form/form.js';
import { useWorkspace } from './workspace.js';

const props = defineProps<{
  /** The field's key in the page's table. */
  field: string;
  /** The asset or the file that a repeated field is for. */
  name?: string;
  label?: string;
  /** The choices, where they depend on the files. */
  choices?: Readonly<Record<string, string>>;
  hint?: string;
}>();
const { page, state, typed, type, commit } = useWorkspace();
const elementId = useId();
const id = computed(() => idOf(props.field, props.name));
const spec = computed(() => page.fields[props.field]);
const text = computed(() => typed[id.value] ?? '');
const options = computed(() => props.choices ?? spec.value.kind.choices);
const problem = computed(() => state.problems[id.value]);

/** A shorthand such as 40k is repeated in full, so that the user sees how it was understood. */
const understood = computed(() => {
  const value = new Form(page.fields, typed).optional(props.field, props.name);
  const isShorthand = typeof value === 'number' && /[a-z]/i.test(text.value);
  return isShorthand ? `This is ${spec.value.kind.write?.(value)}.` : undefined;
});
const attributes = computed(() => ({
  id: elementId,
  'aria-invalid': Boolean(problem.value),
  'aria-describedby': `${elementId}-message`,
  onInput: ({ target }: Event) => {
    const { value, checked } = target as HTMLInputElement;
    type(id.value, spec.value.kind.isCheckbox ? (checked ? 'yes' : '') : value);
  },
  onChange: () => commit(props.field, props.name),
}));
</script>

<template>
  <div class="field" :class="{ checkbox: spec.kind.isCheckbox }">
    <label :for="elementId">{{ label ?? spec.label }}</label>
    <input v-if="spec.kind.isCheckbox" v-bind="attributes" type="checkbox" :checked="text !== ''">
    <select v-else-if="options" v-bind="attributes" :value="Object.hasOwn(options, text) ? text : (spec.initial ?? '')">
      <option v-if="!spec.initial" value="">{{ spec.placeholder ?? 'automatic' }}</option>
      <option v-for="(shown, value) in options" :key="value" :value="value">{{ shown }}</option>
    </select>
    <input
      v-else
      v-bind="attributes"
      type="text"
      :value="text"
      :placeholder="spec.placeholder"
      autocomplete="off"
      autocapitalize="off"
      spellcheck="false"
    >
    <span :id="`${elementId}-message`" :class="problem ? 'problem' : 'hint'" aria-live="polite">{{ problem ?? understood ?? hint }}</span>
  </div>
</template>
