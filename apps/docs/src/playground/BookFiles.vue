<script setup lang="ts">
import FileButton from './FileButton.vue';
import { LABELS } from './fields.js';
import type { Book } from './messages.js';
import { readFiles } from './use-worker.js';

const { book } = defineProps<{ book: Book }>();
const emit = defineEmits<{ change: [book: Promise<Book>] }>();

const typed = ({ target }: Event): string | undefined =>
  (target as HTMLInputElement).value.trim().toUpperCase() || undefined;

function change(part: Partial<Book> | Promise<Partial<Book>>): void {
  emit(
    'change',
    Promise.resolve(part).then((given) => ({ ...book, ...given })),
  );
}

function choosePositions(files: File[]): void {
  change(readFiles(files).then(([positions]) => ({ positions })));
}

function addCurves(files: File[]): void {
  change(
    readFiles(files).then((added) => ({
      curves: [...book.curves, ...added.map((file) => ({ file, quote: 'par' as const }))],
    })),
  );
}

function editCurve(at: number, part: Partial<Book['curves'][number]>): void {
  change({ curves: book.curves.with(at, { ...book.curves[at], ...part }) });
}

function setQuote(at: number, event: Event): void {
  editCurve(at, { quote: typed(event) === 'ZERO' ? 'zero' : 'par' });
}
</script>

<template>
  <div class="book">
    <p class="hint">
      For a book of shares, bonds and options, add its positions and any yield curves. Exchange rates and
      volatilities go with the prices.
    </p>
    <FileButton @choose="choosePositions">{{ LABELS.positions }}</FileButton>
    <FileButton multiple @choose="addCurves">Add a curve</FileButton>
    <div v-if="book.positions" class="fields">
      <p>Positions: <b>{{ book.positions.name }}</b></p>
      <label>{{ LABELS.base }}<input :value="book.base" maxlength="3" @change="change({ base: typed($event) })"></label>
      <button type="button" class="button" @click="change({ positions: undefined, base: undefined })">Remove</button>
    </div>
    <div v-for="({ file, quote, currency }, at) in book.curves" :key="at" class="fields">
      <p>Curve: <b>{{ file.name }}</b></p>
      <label>
        Currency
        <input :value="currency" maxlength="3" placeholder="the base" @change="editCurve(at, { currency: typed($event) })">
      </label>
      <label>
        It holds
        <select :value="quote" @change="setQuote(at, $event)">
          <option value="par">par yields</option>
          <option value="zero">zero rates</option>
        </select>
      </label>
      <button type="button" class="button" @click="change({ curves: book.curves.toSpliced(at, 1) })">Remove</button>
    </div>
  </div>
</template>
