<script setup lang="ts">
import { useTemplateRef, watch } from 'vue';

const { message } = defineProps<{ message?: string | null }>();
const box = useTemplateRef('box');

watch(
  () => message,
  () => box.value?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <p v-if="message" ref="box" class="note error" role="alert">{{ message }}</p>
</template>
