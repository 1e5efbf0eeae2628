<!-- Boundaries or regions: the chosen ones as chips, and a list of all that the geometry has. -->
<script setup lang="ts">
import { Check, ListPlus, X } from '@lucide/vue';
import { DropdownMenuCheckboxItem, DropdownMenuContent, DropdownMenuPortal } from 'reka-ui';
import { DropdownMenuRoot, DropdownMenuTrigger } from 'reka-ui';
import { computed, onBeforeUnmount, ref, watch } from 'vue';
import { placeOf } from '../../../src-shared/project/place.ts';
import { useSelection } from '../../state/selection.ts';
import { GROUPS, samePath, textsAt } from '../data.ts';
import { useFacts } from '../facts.ts';
import { useOutline } from '../outline.ts';
import { Draft } from '../references.ts';
import type { Field } from './fields.ts';

const { field } = defineProps<{ field: Field; firstId: string }>();
const facts = useFacts();
const outline = useOutline();
const selection = useSelection();

const ofBoundary = computed(() => field.notes.widget === 'boundaries');
const chosen = computed(() => textsAt(field.value, []));
const choices = computed(() => {
  if (!ofBoundary.value) return facts.regions;
  const others = [...facts.boundaries.keys()].filter(
    (name) => name !== '*' && !samePath(field.path, [...GROUPS, name]),
  );
  return ['*', ...others.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))];
});
const isPart = (name: string): boolean => choices.value.some((whole) => name.startsWith(`${whole}.`));
const worded = (name: string): string => (name === '*' ? 'All boundaries' : name);
const parts = computed(() => (facts.axes < 3 ? 'edges' : 'faces'));

const empty = computed(() => {
  if (field.value === undefined) return field.notes.fallback ?? 'None';
  if (outline.pending.has(outline.current)) return `Click ${parts.value} in the view`;
  return field.optional ? 'None' : 'Choose from the list';
});

function change(next: (names: string[]) => string[]): Promise<boolean> {
  return outline.change(`Choose ${field.title.toLowerCase()}`, (data) => {
    const [draft, names] = [new Draft(data), next(textsAt(data, field.path))];
    draft.set(field.path, names.length === 0 && field.optional ? undefined : names);
    // An output is taken over regions or over boundaries.
    const other = field.path[0] === 'outputs' && { on: 'in', in: 'on' }[field.key];
    if (other && names.length > 0) draft.set(field.path.with(-1, other));
    return draft;
  });
}

function toggle(name: string): Promise<boolean> {
  return change((names) => {
    if (names.includes(name)) return names.filter((other) => other !== name);
    // Beside "all", any other name would say nothing.
    return name === '*' ? [name] : [...names.filter((other) => other !== '*'), name];
  });
}

/** The view lights up what the pointer or the focus is on. */
function point(name?: string): void {
  selection.pointed = name !== undefined && ofBoundary.value ? [name] : [];
}
const open = ref(false);
watch([open, chosen], () => open.value || point());
onBeforeUnmount(point);
</script>

<template>
  <div class="picker" role="group" :aria-label="field.title">
    <div class="chips">
      <span
        v-for="(name, i) in chosen"
        :key="name"
        class="chip"
        :class="{ faulty: outline.mistakes.some(({ place }) => place === placeOf([...field.path, i])) }"
        @pointerenter="point(name)"
        @pointerleave="point()"
      >
        <span class="clipped">{{ worded(name) }}</span>
        <button :aria-label="`Remove ${worded(name)}`" @click="toggle(name)"><X /></button>
      </span>
      <span v-if="chosen.length === 0" class="empty muted" :class="{ wanted: !field.optional }">{{ empty }}</span>
    </div>
    <DropdownMenuRoot v-model:open="open" :modal="false">
      <DropdownMenuTrigger
        :id="firstId"
        class="icon"
        :aria-label="`Choose ${field.title.toLowerCase()}`"
        title="Choose from a list"
        :disabled="choices.length === 0"
      >
        <ListPlus />
      </DropdownMenuTrigger>
      <DropdownMenuPortal>
        <DropdownMenuContent class="menu" align="end" :side-offset="2" :collision-padding="8">
          <DropdownMenuCheckboxItem
            v-for="name in choices"
            :key="name"
            class="menu-item"
            :model-value="chosen.includes(name)"
            @focus="point(name)"
            @select.prevent="toggle(name)"
          >
            <Check :style="{ visibility: chosen.includes(name) ? 'visible' : 'hidden', color: 'var(--accent)' }" />
            <span :style="{ paddingLeft: isPart(name) ? '12px' : 0 }">{{ worded(name) }}</span>
          </DropdownMenuCheckboxItem>
        </DropdownMenuContent>
      </DropdownMenuPortal>
    </DropdownMenuRoot>
  </div>
</template>

<style scoped>
.picker {
  display: flex;
  align-items: start;
  border: 1px solid var(--line);
  border-radius: 4px;
  background: var(--surface);
}

.chips {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 2px;
  min-width: 0;
  max-height: 110px;
  padding: 2px;
  overflow: auto;
}

.chip {
  display: inline-flex;
  max-width: 100%;
  padding-left: 6px;
  border-radius: 3px;
  background: var(--accent-soft);
  font-size: 11.5px;
  line-height: 19px;
}

.chip.faulty {
  background: var(--error-soft);
  color: var(--error);
}

.chip button {
  min-height: 19px;
  padding: 0 2px;
  color: var(--muted);
}

.chip svg.lucide {
  width: 11px;
}

.empty {
  padding-left: 4px;
  line-height: 19px;
}

.wanted {
  color: var(--warning);
}

.picker > button.icon {
  min-height: 23px;
  border-radius: 3px;
  color: var(--accent);
}
</style>
