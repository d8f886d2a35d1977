<script setup lang="ts">
import type { InputFile } from '../messages.js';
import TypedField from './TypedField.vue';
import { useWorkspace } from './workspace.js';

defineProps<{ lists: InputFile['role'] }>();
const { state, remove } = useWorkspace();
</script>

<template>
  <template v-for="file in state.files.filter(({ role }) => role === lists)" :key="file.name">
    <p class="file">
      <b>{{ file.name }}</b>
      <button type="button" :aria-label="`Remove ${file.name}`" @click="remove(file)">Remove</button>
    </p>
    <div v-if="lists === 'curve'" class="fields">
      <TypedField field="curveCurrency" :name="file.name" />
      <TypedField field="curveQuote" :name="file.name" />
    </div>
  </template>
</template>
