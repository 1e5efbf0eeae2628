<!-- One of an enum's values, or the type of a union's member. -->
<script setup lang="ts">
import { computed } from 'vue';
import { useProject } from '../../state/project.ts';
import { listAt, textAt } from '../data.ts';
import { retyped } from '../retype.ts';
import { useFacts } from '../facts.ts';
import { useOutline } from '../outline.ts';
import { choicesOf, spoken } from '../schema.ts';
import { typesFor } from '../starters.ts';
import type { Field } from './fields.ts';

const { field } = defineProps<{ field: Field }>();
const project = useProject();
const outline = useOutline();
const facts = useFacts();

interface Option {
  readonly value: unknown;
  readonly title: string;
}

const value = computed(() => field.value ?? field.standard);
/** Of the species, or of the outputs that can be a goal. */
const names = computed(() =>
  listAt(outline.data, field.notes.widget === 'species' ? ['physics', 'species'] : ['outputs']).flatMap((entry) =>
    textAt(entry, ['type']) === 'line' ? [] : (textAt(entry, ['name']) ?? []),
  ),
);
const options = computed((): Option[] => {
  const { kind, notes, schema, optional, standard, path } = field;
  const worded = (choice: string | number): Option => ({
    value: choice,
    title: notes.choices?.[choice] ?? (/^[xyz]$/.test(`${choice}`) ? `${choice}` : spoken(`${choice}`)),
  });
  const known =
    kind === 'type'
      ? typesFor(outline.data, facts, path.slice(0, -1)).map(({ type, title }) => ({ value: type, title }))
      : kind === 'flag'
        ? [true, false].map((on) => ({ value: on, title: on ? 'On' : 'Off' }))
        : notes.widget === 'outputs' || notes.widget === 'species'
          ? names.value.map((name) => ({ value: name, title: name }))
          : (choicesOf(schema) ?? []).map(worded);
  const absent = notes.fallback ?? (/default/i.test(notes.description ?? '') ? 'Automatic' : 'None');
  const all = [...(optional && standard === undefined ? [{ value: undefined, title: absent }] : []), ...known];
  // What the text has is shown, though it be a mistake.
  const listed = all.some((option) => option.value === value.value);
  return listed ? all : [{ value: value.value, title: String(value.value ?? '') }, ...all];
});

function choose(event: Event): void {
  const { value: next } = options.value[(event.target as HTMLSelectElement).selectedIndex];
  const owner = field.path.slice(0, -1);
  if (field.kind === 'type') void outline.change('Change type', (data) => retyped(data, facts, owner, String(next)));
  else void project.edit(`Edit ${field.title}`, [{ path: field.path, value: next }]);
}
</script>

<template>
  <select :value="String(value)" :aria-invalid="outline.mistakesIn(field.path).length > 0" @change="choose">
    <option v-for="option in options" :key="String(option.value)" :value="String(option.value)">
      {{ option.title }}
    </option>
  </select>
</template>
