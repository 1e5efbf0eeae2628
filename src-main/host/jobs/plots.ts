/** Plots in a worker: piece by piece for the window, and whole for a report. */
import { InputError } from '../../../src-shared/errors.ts';
import type { Job, LinkedCycle, PlotJobs, PlotOrder, PlotValues } from '../../../src-shared/messages.ts';
import type { Picture } from '../../../src-shared/drawing/picture.ts';
import { emptyPicture, inUnit, plotPicture } from '../../../src-shared/plots/picture.ts';
import { scaleOf } from '../../../src-shared/plots/scale.ts';
import type { PlotStyle } from '../../../src-shared/plots/style.ts';
import { physicsKind } from '../../../src-shared/project/physics.ts';
import { plotSchema } from '../../../src-shared/project/plots.ts';
import { loadData } from '../../engine/data/load.ts';
import type { Model } from '../../engine/model.ts';
import { arrowsOn } from '../../engine/plots/arrows.ts';
import { layersOf } from '../../engine/plots/layers.ts';
import { Subject } from '../../engine/plots/subject.ts';
import { loadModel } from '../../engine/project/load.ts';
import { compilePlot } from '../../engine/project/plots.ts';
import { NO_ADAPTATION } from '../../engine/runs/readings.ts';
import { projectOf } from '../plot-order.ts';
import { projectSource } from '../project-source.ts';

/** As many as the window shows side by side. */
const MOST_RUNS = 2;

/** Loads the model when it is first needed. */
function lazyModel(job: Job): () => Promise<Model> {
  const overrides: Job['overrides'] = [...(job.overrides ?? []), ['plots', '[]'], ['outputs', '[]'], NO_ADAPTATION];
  let model: Promise<Model> | undefined;
  return () => (model ??= loadModel(projectSource({ ...job, overrides })));
}

/** The place of an error is a key of the plot, unless the fault lies in the model. */
async function colored(
  { subject, job }: { subject: Subject; job: Job },
  { project, plot }: PlotOrder,
): Promise<{ style: PlotStyle; shown: PlotValues }> {
  const data = plot.of === undefined ? undefined : await loadData(project, projectSource(job).readData);
  const { style, expression, problems } = compilePlot(project, plot, data);
  if (plot.of !== undefined && !expression) throw new InputError(problems[0].place, problems[0].reason);
  try {
    return {
      style,
      shown: inUnit(expression ? subject.evaluate(expression) : await subject.values(plot.quantity), style.unit),
    };
  } catch (error) {
    throw error instanceof InputError && error.place === expression?.field.place
      ? new InputError('of', error.reason)
      : error;
  }
}

export interface PlotPicture {
  readonly name: string;
  readonly picture: Picture;
  /** Whether the edges of the cells are to be drawn. */
  readonly edges: boolean;
  /** Why the plot, or a part of it, is not to be seen. */
  readonly notes: readonly string[];
}

/** The plots of a project, or else a plot of its unknown. One that has no values shows the bare mesh, with a note. */
export async function picturesOf(job: Job, cycle: LinkedCycle): Promise<PlotPicture[]> {
  const project = projectOf(job);
  const subject = new Subject(cycle, lazyModel(job));
  const plots =
    project.plots.length > 0 ? project.plots : [plotSchema.parse({ name: physicsKind(project.physics).unknown.title })];
  const pictures: PlotPicture[] = [];
  for (const [i, plot] of plots.entries()) {
    const { name, edges } = plot;
    try {
      const { style, shown } = await colored({ subject, job }, { project, plot });
      const scale = scaleOf(style, [shown.values]);
      const layers = await layersOf(subject, style, shown, { scale });
      pictures.push({
        name,
        edges,
        picture: plotPicture(subject.mesh, style, shown, scale, layers),
        notes: layers.notes,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const note = Object.hasOwn(plot, error.place) ? `plots[${i}].${error.message}` : error.message;
      pictures.push({ name, edges, picture: emptyPicture(subject.mesh, name), notes: [note] });
    }
  }
  return pictures;
}

interface Held {
  readonly job: Job;
  readonly model: () => Promise<Model>;
  readonly subject: Subject;
}

/** By run, the one that was used last at the end. */
const held = new Map<number, Held>();

const heldFor = (runId: number): Held => held.get(runId) as Held;

export const plotJobs: PlotJobs = {
  holdsCycle: (runId, index) => held.get(runId)?.subject.cycle.index === index,
  holdCycle(runId, job, cycle) {
    const model = held.get(runId)?.model ?? lazyModel(job);
    held.delete(runId);
    held.set(runId, { job, model, subject: new Subject(cycle, model) });
    for (const old of [...held.keys()].slice(0, -MOST_RUNS)) held.delete(old);
  },
  plotValues: async (runId, order) => (await colored(heldFor(runId), order)).shown,
  async plotLayers(runId, order, view) {
    const { subject } = heldFor(runId);
    const { style, shown } = await colored(heldFor(runId), order);
    return layersOf(subject, style, shown, view);
  },
  async plotArrows(runId, vector, lattice) {
    const { subject } = heldFor(runId);
    const { positions, vectors } = arrowsOn(subject.mesh, await subject.field(vector), lattice);
    return { positions, vectors, greatest: await subject.greatest(vector) };
  },
};
