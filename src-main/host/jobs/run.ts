import { setImmediate, setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { BirpcReturn } from 'birpc';
import type { Job, RunJobs, WorkerEvents } from '../../../src-shared/messages.ts';
import { adapt } from '../../engine/adaptation/loop.ts';
import { loadModel } from '../../engine/project/load.ts';
import { cyclesOfLeg } from '../../engine/runs/legs.ts';
import {
  keptSolution,
  loadOutputReader,
  NO_ADAPTATION,
  withPatchFluxes,
  type OutputReader,
} from '../../engine/runs/readings.ts';
import { REHEARSAL, rehearse } from '../../engine/runs/rehearsal.ts';
import { namedMesh } from '../../formats/writers.ts';
import { digestsOf } from '../data-files.ts';
import { machine } from '../machine.ts';
import { linked } from '../preview.ts';
import { projectSource } from '../project-source.ts';
import { filesIn } from '../references.ts';

/** The same outputs are read on one cycle after another, and loading them builds the geometry. */
let latest: { readonly key: readonly [Job, unknown]; readonly reader: Promise<OutputReader> } | undefined;

let rehearsed = false;
/** With few cores, a warm thread rests after its first cycle, or the window would have none to draw that with. */
const FIRST_REST_MILLISECONDS = machine.threads < 4 ? 300 : 0;

/** @param jobsBegun counts those of every kind */
export const runJobs = (host: () => BirpcReturn<WorkerEvents, object>, jobsBegun: () => number): RunJobs => ({
  async rehearse() {
    if (rehearsed) return;
    const own = jobsBegun();
    // Two turns of the event loop let in any job that is waiting.
    const isAlone = async (): Promise<boolean> => (await setImmediate(await setImmediate()), jobsBegun() === own);
    await rehearse(projectSource({ text: REHEARSAL, path: 'rehearsal.json' }), isAlone);
    rehearsed = jobsBegun() === own;
  },

  async run(job) {
    const model = await loadModel(projectSource(job));
    const cycles = adapt(model);
    for (let step = cycles.next(); ; step = cycles.next()) {
      if (step.done) return step.value;
      const { mesh, ...names } = namedMesh(step.value.mesh, model.domain);
      // Posting copies the arrays, which the loop goes on using.
      await host().cycleFinished({ ...step.value, mesh: linked(mesh) }, names);
    }
  },

  async runLeg(job, leg) {
    const reader = await loadOutputReader(projectSource(job));
    const cycles = cyclesOfLeg(withPatchFluxes(reader.model), leg);
    for (let step = cycles.next(); ; step = cycles.next()) {
      if (step.done) return step.value;
      const solution = keptSolution(step.value);
      const readings = reader.read(solution);
      const outputs = readings.filter((reading) => reading.fault === undefined);
      await host().cycleOffered({ ...solution, ...step.value, mesh: linked(solution.mesh), outputs, readings });
      if (rehearsed && step.value.index === 0 && step.value.progress < 1) await setTimeout(FIRST_REST_MILLISECONDS);
    }
  },

  async readOutputs(job, solution) {
    const key = [job, digestsOf(job, filesIn(job.text))] as const;
    if (!latest || !isDeepStrictEqual(latest.key, key))
      latest = {
        key,
        reader: loadOutputReader(projectSource({ ...job, overrides: [...(job.overrides ?? []), NO_ADAPTATION] })),
      };
    return (await latest.reader).read(solution);
  },
});
