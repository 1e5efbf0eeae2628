/** The script of a worker thread: the engine behind `WorkerJobs`. Every job is answered with an `Ending`. */
import { parentPort } from 'node:worker_threads';
import { createBirpc, type BirpcReturn } from 'birpc';
import type { Ending, WorkerEvents, WorkerJobs } from '../../src-shared/messages.ts';
import { endHelpers, reclaim } from '../engine/threads/helpers.ts';
import { emptyParcels } from '../engine/threads/parcel.ts';
import { toFailure } from './failure.ts';
import { kernelFolder } from './installation.ts';
import { analysisJobs } from './jobs/analysis.ts';
import { dataJobs } from './jobs/data.ts';
import { exportJobs } from './jobs/export.ts';
import { fileJobs } from './jobs/files.ts';
import { geometryJobs } from './jobs/geometry.ts';
import { meshJobs } from './jobs/mesh.ts';
import { plotJobs } from './jobs/plots.ts';
import { runJobs } from './jobs/run.ts';
import { loadKernelsFrom } from './kernels.ts';

if (!parentPort) throw new Error('This script runs only in a worker thread');
const port = parentPort;
loadKernelsFrom(kernelFolder);

let jobsBegun = 0;
const jobs: WorkerJobs = {
  ...geometryJobs,
  ...dataJobs,
  ...meshJobs,
  ...plotJobs,
  ...exportJobs,
  ...fileJobs,
  ...analysisJobs,
  ...runJobs(
    () => host,
    () => jobsBegun,
  ),
};

async function perform(name: keyof WorkerJobs, args: unknown[]): Promise<Ending<unknown>> {
  jobsBegun++;
  try {
    return { status: 'done', value: await Reflect.apply(jobs[name], jobs, args) };
  } catch (error) {
    return { status: 'failed', failure: toFailure(error) };
  } finally {
    // A thread may rest for long between jobs.
    endHelpers();
    emptyParcels();
    reclaim();
  }
}

const host: BirpcReturn<WorkerEvents, object> = createBirpc<WorkerEvents, object>(
  { perform },
  {
    post: (message) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
    eventNames: ['cycleFinished'],
    timeout: -1,
  },
);
