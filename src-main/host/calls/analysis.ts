import { z } from 'zod';
import { ANALYSES, type AnalysisKind } from '../../../src-shared/analysis.ts';
import type { AnalysisCalls } from '../../../src-shared/messages.ts';
import type { Host } from '../host.ts';
import { checked } from './checked.ts';

export const analysisCalls = (host: Host): AnalysisCalls => ({
  analyse: checked([z.enum(Object.keys(ANALYSES) as AnalysisKind[])], async (kind) => {
    host.threads.stop('analysis');
    const ending = await host.threads.for('analysis').perform('analyse', host.job(), kind);
    if (ending.status === 'failed') throw new Error(ending.failure.message);
    return ending.status === 'done' ? ending.value : undefined;
  }),
  stopAnalysis: () => host.threads.stop('analysis'),
});
