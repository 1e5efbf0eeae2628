/** Every message between the window, the host and its workers, by subject. Each interface is one side of a birpc link. */
import type { AnalysisCalls, AnalysisJobs } from './messages/analysis.ts';
import type { DataCalls, DataJobs } from './messages/data.ts';
import type { ExportCalls, ExportJobs } from './messages/export.ts';
import type { FileJobs } from './messages/files.ts';
import type { GeometryCalls, GeometryJobs } from './messages/geometry.ts';
import type { MeshCalls, MeshJobs } from './messages/mesh.ts';
import type { PlotCalls, PlotJobs } from './messages/plots.ts';
import type { ProjectCalls, ProjectState } from './messages/project.ts';
import type { RunCalls, RunJobs, RunsState } from './messages/run.ts';

export type * from './messages/analysis.ts';
export type * from './messages/data.ts';
export type * from './messages/desktop.ts';
export type * from './messages/export.ts';
export type * from './messages/files.ts';
export type * from './messages/geometry.ts';
export type * from './messages/jobs.ts';
export type * from './messages/mesh.ts';
export type * from './messages/plots.ts';
export type * from './messages/project.ts';
export type * from './messages/run.ts';

/** Small, and sent whole after every change. The window asks for the bulk data that it wants to draw. */
export interface HostState extends RunsState {
  readonly project?: ProjectState;
  /** The name of the file that is being opened. */
  readonly opening?: string;
}

/** Window to host. A call that cannot be done is rejected with a message for the user. */
export interface HostCalls
  extends ProjectCalls, GeometryCalls, DataCalls, MeshCalls, RunCalls, PlotCalls, ExportCalls, AnalysisCalls {
  state(): HostState;
}

/** Host to window. */
export interface WindowEvents {
  stateChanged(state: HostState): void;
}

/** Host to worker. */
export interface WorkerJobs
  extends GeometryJobs, DataJobs, MeshJobs, RunJobs, PlotJobs, ExportJobs, FileJobs, AnalysisJobs {}
