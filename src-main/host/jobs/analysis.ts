import type { AnalysisJobs } from '../../../src-shared/messages.ts';
import { projectSource } from '../project-source.ts';

export const analysisJobs: AnalysisJobs = {
  analyse: async (job, kind) => (await import('../../engine/analysis/index.ts')).analyse(projectSource(job), kind),
};
