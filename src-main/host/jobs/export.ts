import { basename } from 'node:path';
import { version } from '../../../package.json';
import { InputError } from '../../../src-shared/errors.ts';
import type { ExportJobs, Job, LinkedCycle } from '../../../src-shared/messages.ts';
import { drawnCycle } from '../../engine/plots/drawn.ts';
import type { NamedMesh } from '../../formats/format.ts';
import { paint } from '../../formats/report/painter.ts';
import { writeReport, type Figure } from '../../formats/report/report.ts';
import { TABLES } from '../../formats/tables.ts';
import { writeResult } from '../../formats/vtk/series.ts';
import { namedMesh, requireCells, writerFor } from '../../formats/writers.ts';
import { dataOf } from '../plot-order.ts';
import { domainOfJob, firstMeshOf } from './mesh.ts';
import { picturesOf } from './plots.ts';

/** Twice the width of the report's column, for dense screens and print. */
const CANVAS = { width: 1520, height: 1040, trim: true };

const CUT = 'The elements were cut into linear ones. The series (PVD) holds them as they are.';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/** The formats of meshes hold linear simplices, so other elements are given as the pieces that a view draws. */
async function meshOf(job: Job, solved?: LinkedCycle): Promise<NamedMesh> {
  const domain = await domainOfJob(job);
  const cycle = solved && drawnCycle(solved);
  const mesh = cycle?.mesh ?? (await firstMeshOf(job))?.mesh;
  if (!domain || !mesh) throw new InputError('geometry', 'is not complete');
  return { ...namedMesh(mesh, domain), pointData: cycle?.fields, cellData: cycle && { estimate: cycle.indicator } };
}

export const exportJobs: ExportJobs = {
  async meshFiles(job, format, name, cycle) {
    const writer = writerFor(name, format);
    const named = await meshOf(job, cycle);
    requireCells(name, cycle?.mesh ?? named.mesh);
    const written = await writer.write(named, name);
    const isCut = cycle && named.mesh !== cycle.mesh;
    return isCut ? { ...written, notes: [...(written.notes ?? []), CUT] } : written;
  },
  seriesStep: async (job, cycle) => writeResult(cycle, await meshOf(job, { ...cycle, elements: undefined })),
  table: async (findings, kind) => TABLES[kind](findings),
  async report(findings, view) {
    const { job, cycle } = findings;
    const plots = await picturesOf(job, cycle);
    if (!plots.some(({ edges }) => edges)) plots.push({ ...plots[0], name: 'Mesh', edges: true, notes: [] });
    const figures = plots.map(({ name, picture, edges, notes }): Figure => ({
      name,
      notes,
      key: picture,
      png: base64(paint(picture, edges, CANVAS)),
    }));
    if (view) figures.unshift({ name: 'As shown in the window', notes: [], png: base64(view) });
    return writeReport({ ...findings, fileName: basename(job.path), project: dataOf(job), version, figures });
  },
};
