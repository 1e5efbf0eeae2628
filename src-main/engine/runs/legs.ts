/** The cycles of one leg of a run: the adaptive loop itself, or several loops in a row at rising counts. */
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { Leg } from '../../../src-shared/messages.ts';
import type { Cycle, Outcome } from '../../../src-shared/results.ts';
import { adapt } from '../adaptation/loop.ts';
import { DEFAULT_ELEMENTS } from '../adaptation/sizing.ts';
import type { AdaptationSettings, Model } from '../model.ts';

type Cycles = Generator<Cycle, Outcome>;

/** The largest ratio between the counts of two loops in a row. */
const GROWTH = 4;
/** The least count of a ladder's first mesh. */
const FIRST_RUNG = 300;

/** Without `start` the first mesh is uniform, whatever first mesh the project has. */
const withSettings = (model: Model, start: Mesh | undefined, settings: Partial<AdaptationSettings>): Model => ({
  ...model,
  start,
  meshing: { sizes: model.meshing?.sizes },
  adaptation: { ...model.adaptation, ...settings },
});

/** Evenly spaced on a logarithmic scale, above `from` and up to `to`. A miss of a few cells adds no count. */
function countsBetween(from: number, to: number): number[] {
  const steps = Math.max(Math.ceil(Math.log(to / from) / Math.log(GROWTH) - 0.1), 1);
  return Array.from({ length: steps }, (_, i) => Math.round(from * (to / from) ** ((i + 1) / steps)));
}

/** One loop for each count. Only the last one's warnings concern the result. */
function* inTurn(counts: readonly number[], loop: (elements: number, last?: Mesh) => Cycles): Cycles {
  const total = counts.reduce((sum, count) => sum + count, 0);
  let outcome: Outcome = { warnings: [] };
  let last: Mesh | undefined;
  let spent = 0;
  for (const count of counts) {
    const cycles = loop(count, last);
    let step = cycles.next();
    for (; !step.done; step = cycles.next()) {
      last = step.value.mesh;
      yield { ...step.value, progress: (spent + count * step.value.progress) / total };
    }
    outcome = step.value;
    spent += count;
  }
  return outcome;
}

/** The first solve, on the mesh that is known already, serves only to find the next mesh and is not reported. */
function* onwardFrom(model: Model, mesh: Mesh, settings: Partial<AdaptationSettings>): Cycles {
  const cycles = adapt(withSettings(model, mesh, settings));
  const first = cycles.next();
  if (!first.done && first.value.progress < 1) return yield* cycles;
  // That mesh holds the solution exactly, and says nothing about another.
  return yield* adapt(withSettings(model, undefined, { ...settings, metric: 'none' }));
}

export function cyclesOfLeg(model: Model, { from, solved = 0, ladder }: Leg): Cycles {
  const { metric, cycles, tolerance, elements = DEFAULT_ELEMENTS } = model.adaptation;
  if (model.time || model.domain.grid) return adapt(model);
  if (tolerance !== undefined && metric !== 'none') return adapt(from ? withSettings(model, from, {}) : model);
  if (metric === 'none' || model.meshing?.fixed) {
    if (!ladder) return adapt(model);
    const counts = [elements];
    while (!from && counts[0] / GROWTH >= FIRST_RUNG) counts.unshift(Math.round(counts[0] / GROWTH));
    return inTurn(counts, (count) => adapt(withSettings(model, undefined, { elements: count, tolerance: undefined })));
  }
  if (!from) return adapt(model);
  if (cycles !== undefined) return onwardFrom(model, from, { elements, cycles: Math.max(cycles - solved, 1) + 1 });
  // As in an unbroken run, layers are found on small meshes before the count rises.
  return inTurn(countsBetween(cellCount(from), elements), (count, last = from) =>
    onwardFrom(model, last, { elements: count }),
  );
}
