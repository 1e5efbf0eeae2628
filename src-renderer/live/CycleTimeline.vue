<!-- Replays the cycles of a run. Behind the slider, each cycle is a bar as high as its error estimate. -->
<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsRight, CirclePause, CirclePlay } from '@lucide/vue';
import { computed, onScopeDispose, ref, watch } from 'vue';
import { formatCount, formatError, formatNumber } from '../../src-shared/numbers.ts';
import { useResults } from '../state/results.ts';

/** Frames make a film, and cycles are looked at one by one. */
const MILLISECONDS = { Cycle: 450, Frame: 80 };
/** Beyond this count, a bar stands for several cycles. */
const MOST_BARS = 80;

const results = useResults();
const last = computed(() => results.cycleCount - 1);
const cycles = computed(() => results.runs[0]?.cycles ?? []);
const summary = computed(() => cycles.value[results.indices[0]]);
const noun = computed(() => results.stepTitle.toLowerCase());
const place = computed(() => {
  const time = summary.value?.time;
  return time === undefined ? `Cycle ${results.index + 1} of ${results.cycleCount}` : `t = ${formatNumber(time, 4)} s`;
});
const facts = computed(() => (summary.value ? `${formatCount(summary.value.elements)} elements` : ''));

const bars = computed(() => {
  const count = Math.min(results.cycleCount, MOST_BARS);
  const firsts = Array.from({ length: count }, (_, bar) => Math.ceil((bar * results.cycleCount) / count));
  const levels = firsts.map((at) => Math.log(cycles.value[Math.min(at, cycles.value.length - 1)]?.estimate));
  const known = levels.filter(Number.isFinite);
  // A run that has changed little must not look as if it swung widely.
  const high = Math.max(...known);
  const span = Math.max(high - Math.min(...known), 2);
  return firsts.map((first, bar) => ({
    first,
    end: firsts[bar + 1] ?? results.cycleCount,
    height: Number.isFinite(levels[bar]) ? 1 - (0.8 * (high - levels[bar])) / span : 0.2,
  }));
});

const playing = ref(false);
let timer: number | undefined;

function goTo(index: number): void {
  playing.value = false;
  results.index = index;
}

function togglePlaying(): void {
  if (!playing.value && results.index >= last.value) results.index = 0;
  playing.value = !playing.value;
}

function toggleFollowing(): void {
  playing.value = false;
  results.following = !results.following;
}

// Each cycle stays for a while once it is in view, however long it took to arrive.
watch([playing, () => results.index, () => results.caughtUp], () => {
  clearTimeout(timer);
  if (results.index >= last.value) playing.value = false;
  if (playing.value && results.caughtUp)
    timer = window.setTimeout(() => results.index++, MILLISECONDS[results.stepTitle]);
});
onScopeDispose(() => clearTimeout(timer));
</script>

<template>
  <div v-if="results.cycleCount > 0" class="timeline" role="group" aria-label="Timeline">
    <button
      :aria-label="playing ? 'Stop the replay' : `Replay the ${noun}s`"
      :title="playing ? 'Stop the replay' : `Replay the ${noun}s`"
      :disabled="last < 1"
      @click="togglePlaying"
    >
      <CirclePause v-if="playing" /><CirclePlay v-else />
    </button>
    <!-- Not disabled at the ends, which would take the keyboard's focus away. -->
    <button
      :aria-label="`Previous ${noun}`"
      :title="`Previous ${noun}`"
      :aria-disabled="results.index <= 0"
      @click="goTo(results.index - 1)"
    >
      <ChevronLeft />
    </button>
    <div class="track" :style="{ '--count': results.cycleCount }">
      <i
        v-for="{ first, end, height } in bars"
        :key="first"
        :class="{ past: end <= results.index, shown: first <= results.index && results.index < end }"
        :style="{ height: `${100 * height}%` }"
      />
      <!-- Not v-model, which would set the value before the new maximum. -->
      <input
        type="range"
        :aria-label="results.stepTitle"
        :aria-valuetext="`${place}, ${facts}`"
        :title="summary && `Estimated error ${formatError(summary.estimate)}`"
        min="0"
        :max="last"
        :value="results.index"
        @input="goTo(($event.target as HTMLInputElement).valueAsNumber)"
        @keydown.space.prevent="togglePlaying"
      />
    </div>
    <button
      :aria-label="`Next ${noun}`"
      :title="`Next ${noun}`"
      :aria-disabled="results.index >= last"
      @click="goTo(results.index + 1)"
    >
      <ChevronRight />
    </button>
    <button
      :aria-label="`Follow the newest ${noun}`"
      :title="`Follow the newest ${noun}`"
      :aria-pressed="results.following"
      @click="toggleFollowing"
    >
      <ChevronsRight />
    </button>
    <span class="place numeric">{{ place }}</span>
    <span class="facts numeric muted">{{ facts }}</span>
  </div>
</template>

<style scoped>
.timeline {
  display: flex;
  flex: none;
  align-items: center;
  gap: 2px;
  height: 36px;
  padding: 0 12px 0 6px;
  border-top: 1px solid var(--line);
  background: var(--panel);
  white-space: nowrap;
}

button {
  width: 26px;
  padding: 0;
}

button[aria-disabled='true'],
button[aria-disabled='true']:hover:enabled {
  background: none;
  opacity: 0.45;
  cursor: default;
}

.track {
  position: relative;
  display: flex;
  flex: 1;
  align-items: end;
  gap: 1px;
  min-width: 60px;
  height: 20px;
  margin: 0 2px;
  container-type: inline-size;
}

i {
  flex: 1;
  border-radius: 1.5px 1.5px 0 0;
  background: var(--line);
}

i.past {
  background: var(--line-strong);
}

i.shown {
  background: var(--accent);
}

.track input {
  position: absolute;
  inset: -4px 0;
  width: 100%;
  height: auto;
  margin: 0;
  border-radius: 3px;
  background: none;
  outline-offset: 1px;
}

/* As wide as a bar, so that the pointer picks the bar that it is on. */
.track input::-webkit-slider-thumb {
  width: calc(100cqw / var(--count));
  height: 28px;
  opacity: 0;
}

.track input::-moz-range-thumb {
  width: calc(100cqw / var(--count));
  border: none;
  opacity: 0;
}

.place {
  min-width: 98px;
  text-align: right;
}

.facts {
  min-width: 112px;
  text-align: right;
}

@container (width < 560px) {
  .facts {
    display: none;
  }
}
</style>
