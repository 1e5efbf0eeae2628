/** Questions about the method of the open project. */
import type { Analysis, AnalysisKind } from '../analysis.ts';
import type { Job } from './jobs.ts';

export interface AnalysisCalls {
  /** It ends the one before. Nothing if it is ended itself. */
  analyse(kind: AnalysisKind): Promise<Analysis | undefined>;
  stopAnalysis(): void;
}

export interface AnalysisJobs {
  analyse(job: Job, kind: AnalysisKind): Promise<Analysis>;
}
