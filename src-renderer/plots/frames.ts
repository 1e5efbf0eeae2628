/** The pictures of the current plot, one for each pane. A picture is replaced only by a complete one, so none flickers. */
import { ref, shallowRef, watch, type Ref } from 'vue';
import type { Arrows, CheckedPlot, PlotLayers, PlotValues, PlotView } from '../../src-shared/messages.ts';
import type { Picture } from '../../src-shared/drawing/picture.ts';
import { carriedValues, emptyPicture, inUnit, plotPicture } from '../../src-shared/plots/picture.ts';
import { scaleOf } from '../../src-shared/plots/scale.ts';
import { hasLayers, type PlotStyle } from '../../src-shared/plots/style.ts';
import type { PlotVector } from '../../src-shared/project/plots.ts';
import { useProject } from '../state/project.ts';
import { useResults, type Pane } from '../state/results.ts';
import { useCurrentPlot, type PlotEntry } from './current-plot.ts';

export interface Frame extends Pane {
  readonly picture: Picture;
  /** What a flat picture leaves to a layer of the window: arrows, and the heads of streamlines. */
  readonly arrows?: PlotVector;
  readonly spacing?: number;
  readonly heads?: Arrows;
}

export interface Shown {
  readonly frames: readonly Frame[];
  /** Why something is not to be seen. */
  readonly notes: readonly string[];
  /** Why there are no values. It starts with its place. */
  readonly fault?: string;
}

function compose(
  panes: readonly Pane[],
  style: PlotStyle,
  values: readonly PlotValues[],
  layers: readonly PlotLayers[] = [],
): Shown {
  // The frames of a transient study share one scale, or a solution that fades would seem to stand still.
  const cycles = style.quantity === 'solution' ? useResults().runs.flatMap((run) => run.cycles) : [];
  const ranges = inUnit(
    { on: 'vertices', values: Float64Array.from(cycles.flatMap(({ range = [] }) => range)) },
    style.unit,
  );
  const scale = scaleOf(
    style,
    [...values, ranges].map((own) => own.values),
  );
  const frames = panes.map((pane, i) => ({
    ...pane,
    picture: plotPicture(pane.cycle.mesh, style, values[i], scale, layers[i]),
    ...{ arrows: style.arrows, spacing: style.spacing, heads: layers[i]?.heads },
  }));
  const linear = style.logarithmic && !scale.logarithmic ? ['No value is positive, so the scale is linear.'] : [];
  return { frames, notes: [...new Set([...linear, ...layers.flatMap(({ notes }) => notes)])] };
}

const complete = <Value>(list: readonly (Value | undefined)[]): list is Value[] => list.every(Boolean);

/** @param cut where the view cuts the solid */
export function useFrames(cut: () => PlotView['cut']): { shown: Readonly<Ref<Shown>>; busy: Readonly<Ref<boolean>> } {
  const host = useProject().host();
  const results = useResults();
  const plot = useCurrentPlot();
  const shown = shallowRef<Shown>({ frames: [], notes: [] });
  const busy = ref(false);

  /** By cycle, its values as they were last asked for, so that a change of layers or of colours need not fetch them. */
  const known = new WeakMap<Pane['cycle'], { key: string; values: PlotValues }>();
  const keyOf = ({ quantity, title, unit }: PlotStyle): string => JSON.stringify([quantity, title, unit]);

  function valuesAtHand({ cycle }: Pane, style: PlotStyle): PlotValues | undefined {
    const key = keyOf(style);
    const carried = known.get(cycle)?.key !== key && carriedValues(cycle, style.quantity);
    if (carried) known.set(cycle, { key, values: inUnit(carried, style.unit) });
    return known.get(cycle)?.key === key ? known.get(cycle)?.values : undefined;
  }

  /** Nothing if a cycle has gone meanwhile. */
  async function fetched(
    panes: readonly Pane[],
    { style, entry }: CheckedPlot & { entry: PlotEntry },
  ): Promise<Shown | undefined> {
    let bare: Shown | undefined;
    try {
      const values = await Promise.all(
        panes.map(async (pane) => {
          const own = valuesAtHand(pane, style) ?? (await host.plotValues(pane.runId, pane.cycle.index, entry));
          // An expression may use a name that has been added since the run, whose value can still change.
          if (own && style.quantity !== 'expression') known.set(pane.cycle, { key: keyOf(style), values: own });
          return own;
        }),
      );
      if (!complete(values)) return undefined;
      bare = compose(panes, style, values);
      if (!hasLayers(style, panes[0].cycle.mesh.dimension)) return bare;
      const view = { scale: bare.frames[0].picture.scale, cut: cut(), ownArrows: true };
      const layers = await Promise.all(
        panes.map(({ runId, cycle }) => host.plotLayers(runId, cycle.index, entry, view)),
      );
      return complete(layers) ? compose(panes, style, values, layers) : undefined;
    } catch (error) {
      if (bare) return { ...bare, notes: [`The layers cannot be drawn. ${(error as Error).message}`] };
      const frames = panes.map((pane) => ({ ...pane, picture: emptyPicture(pane.cycle.mesh, style.title) }));
      return { frames, notes: [], fault: (error as Error).message };
    }
  }

  /** One request is under way at a time, and only the newest waits behind it. */
  let waiting: (() => Promise<Shown | undefined>) | undefined;
  /** Counts the pictures that needed no request. Each outdates the request under way. */
  let direct = 0;

  async function work(): Promise<void> {
    busy.value = true;
    for (let task = waiting; task; task = waiting) {
      const before = direct;
      waiting = undefined;
      const next = await task();
      if (next && direct === before) shown.value = next;
    }
    busy.value = false;
  }

  function update(): void {
    const { panes } = results;
    const { checked } = plot;
    const values = checked ? panes.map((pane) => valuesAtHand(pane, checked.style)) : [];
    if (checked && panes.length > 0 && (!complete(values) || hasLayers(checked.style, panes[0].cycle.mesh.dimension))) {
      waiting = () => fetched(panes, checked);
      if (!busy.value) void work();
      return;
    }
    waiting = undefined;
    direct++;
    shown.value =
      checked && panes.length > 0 && complete(values)
        ? compose(panes, checked.style, values)
        : { frames: [], notes: [] };
  }

  watch([() => results.panes, () => plot.checked, () => JSON.stringify(cut())], update, { immediate: true });
  return { shown, busy };
}
