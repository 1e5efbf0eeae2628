<!-- A list of points, of values or of objects. The slot draws a field of an object. -->
<script setup lang="ts">
import { ArrowUp, Plus, X } from '@lucide/vue';
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { placeOf } from '../../../src-shared/project/place.ts';
import { printedUnit } from '../../../src-shared/project/units.ts';
import { useProject } from '../../state/project.ts';
import { useSelection } from '../../state/selection.ts';
import { blankItem } from '../blank-entries.ts';
import { samePath } from '../data.ts';
import { useFacts } from '../facts.ts';
import { useOutline } from '../outline.ts';
import { Draft } from '../references.ts';
import ChoiceBox from './ChoiceBox.vue';
import FieldNotes from './FieldNotes.vue';
import { childField, fieldAt, fieldsOf, itemsOf, plainText, type Field } from './fields.ts';
import ValueBox from './ValueBox.vue';
import VectorBoxes from './VectorBoxes.vue';

const { field } = defineProps<{ field: Field }>();
defineSlots<{ default(props: { inner: Field }): unknown }>();
const project = useProject();
const outline = useOutline();
const facts = useFacts();
const selection = useSelection();
const root = useTemplateRef('root');

/** An imported outline may have thousands of points. */
const PAGE = 50;
const limit = ref(PAGE);

const kind = computed(() => childField(field, 0).kind);
const NOUNS: Partial<Record<string, string>> = { outline: 'Outline shape', species: 'Species', compare: 'Method' };
const noun = computed(() => NOUNS[field.key] ?? field.title.replace(/s$/, ''));
const items = computed(() => itemsOf(field).map((item, i) => ({ ...item, title: `${noun.value} ${i + 1}` })));
const unit = computed(() => facts.fieldUnit(field.notes.unit, [field.value].flat(2)));
const fewest = computed(() => (field.key === 'points' ? 3 : field.optional ? 0 : 1));
const own = (path: Field['path']): typeof outline.mistakes =>
  outline.mistakes.filter(({ place }) => place === placeOf(path));

// A mistake is never out of reach.
watchEffect(() => {
  if (items.value.length <= limit.value || outline.mistakesIn(field.path).length === 0) return;
  limit.value = Math.max(limit.value, items.value.findIndex(({ path }) => outline.mistakesIn(path).length > 0) + 1);
});

// The view may select one shape of an outline.
watch(
  [root, () => selection.path],
  () => root.value?.querySelector(':scope > .chosen')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);

async function add(): Promise<void> {
  const path = [...field.path, items.value.length];
  await outline.change(`Add ${noun.value}`, (data) => {
    const draft = new Draft(data);
    draft.set(path, blankItem(data, facts, fieldAt(data, field.path)));
    return draft;
  });
  limit.value = Math.max(limit.value, items.value.length);
  outline.sought = { place: placeOf(path) };
}

function remove({ path }: Field): void {
  if (items.value.length > 1) void outline.remove(path);
  else void project.edit(`Delete ${noun.value}`, [{ path: field.path }]);
}
</script>

<template>
  <div ref="root" class="list" role="group" :aria-label="field.title" :data-place="placeOf(field.path)">
    <div class="line">
      <span class="spacer" :title="plainText(field.notes.description)">
        {{ field.title }}
        <span v-if="kind === 'vector'" class="muted">x, y{{ unit && ` in ${printedUnit(unit)}` }}</span>
        <span v-else-if="items.length === 0" class="muted">{{ field.notes.fallback ?? 'none' }}</span>
      </span>
      <button class="icon" :aria-label="`Add ${noun.toLowerCase()}`" :title="`Add ${noun.toLowerCase()}`" @click="add">
        <Plus />
      </button>
    </div>
    <div
      v-for="(item, i) in items.slice(0, limit)"
      :key="i"
      :class="{ card: kind === 'object', chosen: samePath(selection.path, item.path) }"
      :role="kind === 'object' ? 'group' : undefined"
      :aria-label="kind === 'object' ? item.title : undefined"
      :data-place="placeOf(item.path)"
    >
      <div class="line">
        <span v-if="kind === 'object'" class="spacer muted">{{ item.title }}</span>
        <span v-else class="number muted numeric">{{ i + 1 }}</span>
        <VectorBoxes v-if="kind === 'vector'" :field="item" :unit bare />
        <ChoiceBox v-else-if="kind === 'choice'" class="spacer" :aria-label="item.title" :field="item" />
        <ValueBox
          v-else-if="kind !== 'object'"
          :aria-label="item.title"
          :path="item.path"
          :value="item.value"
          :text="kind === 'text'"
          :unit
          show-unit
          @store="outline.type(item.path, $event, `Edit ${item.title}`)"
        />
        <button
          v-if="field.key === 'outline' && i > 0"
          class="icon"
          :aria-label="`Move ${item.title.toLowerCase()} up`"
          title="Move up"
          @click="outline.move(item.path, -1)"
        >
          <ArrowUp />
        </button>
        <button
          class="icon"
          :aria-label="`Delete ${item.title.toLowerCase()}`"
          title="Delete"
          :disabled="items.length <= fewest"
          @click="remove(item)"
        >
          <X />
        </button>
      </div>
      <template v-for="inner in kind === 'object' ? fieldsOf(item) : []" :key="inner.key">
        <slot :inner />
      </template>
      <FieldNotes :mistakes="kind === 'object' ? own(item.path) : outline.mistakesIn(item.path)" />
    </div>
    <button v-if="items.length > limit" class="more" @click="limit += PAGE">Show more of {{ items.length }}</button>
    <FieldNotes :mistakes="own(field.path)" />
  </div>
</template>

<style scoped>
.list {
  margin-top: 2px;
}

.line {
  display: flex;
  align-items: center;
  gap: 4px;
  margin-top: 2px;
}

.line > :deep(.box) {
  flex: 1;
}

.spacer > .muted {
  margin-left: 4px;
  font-size: 11.5px;
}

.number {
  min-width: 18px;
  font-size: 11.5px;
}

button.icon {
  width: 22px;
  min-height: 23px;
  color: var(--muted);
}

.card {
  --label-width: 86px;
  margin-top: 4px;
  padding: 0 6px 6px 8px;
  border: 1px solid var(--line);
  border-radius: 5px;
}

.card.chosen {
  border-color: var(--accent);
}

.more {
  color: var(--accent);
}
</style>
