/** Remeshing from file to file. It runs on the calling thread: there is nothing to keep if it is interrupted. */
import { InputError } from '../../src-shared/errors.ts';
import type { Mesh } from '../../src-shared/mesh.ts';
import { gradeMetric } from '../engine/adaptation/gradation.ts';
import { remesh, takeAsValid } from '../engine/remeshing/remesh.ts';
import { useThreads } from '../engine/threads/helpers.ts';
import { readFile } from '../formats/geometry-file.ts';
import { readMeditMetric } from '../formats/medit/metric.ts';
import { storedDomain } from '../formats/stored/domain.ts';
import { namedMesh } from '../formats/writers.ts';
import { inputFileAt } from './input-file.ts';
import { kernelFolder } from './installation.ts';
import { loadKernelsFrom } from './kernels.ts';
import { MeshOutput, type OutputRequest, type Saved } from './mesh-output.ts';
import { isProject } from './project-kind.ts';

export interface RemeshRequest extends OutputRequest {
  readonly metric: string;
  readonly gradation?: number;
  readonly threads?: number;
}

export async function remeshFile(
  input: string,
  request: RemeshRequest,
): Promise<Saved & { before: Mesh; after: Mesh }> {
  const { gradation } = request;
  const output = new MeshOutput(request);
  loadKernelsFrom(kernelFolder);
  useThreads(request.threads);
  const file = inputFileAt(input);
  const content = isProject(file) ? undefined : await readFile(file);
  const imported = content?.kind === 'mesh' ? storedDomain(content, input) : undefined;
  if (!imported?.origin) {
    throw new InputError(
      input,
      'is not a plane or a volume mesh, at whose vertices a metric could be given; make one with "subscale mesh"',
    );
  }
  const { domain, origin } = imported;
  const before = domain.mesh;
  takeAsValid(before);
  const metric = readMeditMetric(inputFileAt(request.metric).bytes, request.metric, origin);
  if (gradation !== undefined) gradeMetric(before, metric, gradation);

  let after: Mesh;
  try {
    after = remesh(before, metric).mesh;
  } catch (error) {
    // The engine knows its two arguments only by their roles.
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ mesh: input, metric: request.metric }[error.place] ?? error.place, error.reason);
  }
  return { before, after, ...output.write(namedMesh(after, domain), domain.notes) };
}
