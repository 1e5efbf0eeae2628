import { z } from 'zod';
import type { RunCalls } from '../../../src-shared/messages.ts';
import { projectSchema } from '../../../src-shared/project/schema.ts';
import { drawnCycle } from '../../engine/plots/drawn.ts';
import type { Host } from '../host.ts';
import { checked, optional } from './checked.ts';

const strategy = projectSchema.shape.adaptation.unwrap().pick({ metric: true, estimator: true });

export const runCalls = (host: Host): RunCalls => ({
  getReady: () => void host.threads.for('model').perform('rehearse'),
  run: () => host.runs.start(host.job()),
  pause: () => host.runs.pause(),
  step: () => host.runs.step(host.job()),
  continue: () => host.runs.continue(host.job()),
  stop: () => host.runs.stop(),
  compare: checked([optional(strategy)], (other) => host.runs.compare(host.job(), other)),
  cycle: checked([z.int(), z.int()], (runId, index) => {
    const cycle = host.runs.find(runId)?.cycle(index);
    return cycle && drawnCycle(cycle);
  }),
  outputs: checked([z.int(), z.int()], async (runId, index) => host.runs.find(runId)?.outputs(index, host.job())),
  outputHistory: checked([z.int()], async (runId) => host.runs.find(runId)?.outputHistory(host.job())),
});
