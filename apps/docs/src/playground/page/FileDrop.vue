<script setup lang="ts">
import { ref } from 'vue';
import type { InputFile } from '../messages.js';
import FileButton from './FileButton.vue';
import FileList from './FileList.vue';
import { useWorkspace } from './workspace.js';

const { adds } = defineProps<{ adds: InputFile['role']; label: string; hint: string }>();
const { add } = useWorkspace();
const isDragging = ref(false);

function drop({ dataTransfer }: DragEvent): void {
  isDragging.value = false;
  if (dataTransfer?.files.length) add(adds, Array.from(dataTransfer.files));
}
</script>

<template>
  <div
    class="drop"
    :class="[`drop-${adds}`, { dragging: isDragging }]"
    @dragover.prevent="isDragging = true"
    @dragleave="isDragging = false"
    @drop.prevent="drop"
  >
    <FileButton :adds="adds">{{ label }}</FileButton>
    <p class="hint">{{ hint }}</p>
    <FileList :lists="adds" />
    <slot />
  </div>
</template>
