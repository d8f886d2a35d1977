<script setup lang="ts">
import type { InputFile } from '../messages.js';
import { useWorkspace } from './workspace.js';

const { adds } = defineProps<{ adds: InputFile['role'] }>();
const { add } = useWorkspace();

function choose({ target }: Event): void {
  const input = target as HTMLInputElement;
  if (input.files?.length) add(adds, Array.from(input.files));
  // The input is emptied so that a corrected file can be chosen again.
  input.value = '';
}
</script>

<template>
  <label class="button">
    <slot /><input type="file" :multiple="adds === 'prices' || adds === 'curve'" @change="choose">
  </label>
</template>
