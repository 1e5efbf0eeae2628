/** What a file holds, for `subscale info`. */
import { cellCount, vertexCount, type Mesh } from '../../src-shared/mesh.ts';
import type { Domain } from '../engine/geometry/domain.ts';
import { meshVolume } from '../engine/mesh/measures.ts';
import type { Facts, StoredGeometry } from '../formats/format.ts';
import { formatOf } from '../formats/geometry-file.ts';
import type { StoredMesh } from '../formats/stored-mesh.ts';
import { cellsIn, nodesInUse, spansOf, topDimension } from '../formats/stored/blocks.ts';
import { storedDomain } from '../formats/stored/domain.ts';
import { storedFacts } from '../formats/stored/facts.ts';
import { isNumber } from '../formats/stored/labelling.ts';
import { inputFileAt } from './input-file.ts';
import { kernelFolder } from './installation.ts';
import { loadKernelsFrom } from './kernels.ts';
import { meshOf, projectModel } from './mesh-input.ts';
import { isProject } from './project-kind.ts';

interface Counts {
  readonly vertices: number;
  readonly elements: number;
}

/** The keys are explained in docs/command-line.md. */
export interface FileInfo extends Counts {
  readonly format: string;
  readonly dimension: number | null;
  readonly measure: number | null;
  readonly unit?: string;
  readonly boundaries: readonly string[];
  readonly regions: readonly string[];
  readonly interfaces: readonly string[];
  readonly fields: readonly string[];
  readonly mesh?: Counts;
  readonly notes: readonly string[];
  readonly facts: Facts;
}

type Contents = Omit<FileInfo, 'format'>;

const countsOf = (mesh: Mesh): Counts => ({ vertices: vertexCount(mesh), elements: cellCount(mesh) });

/** Without `*`, and without the numbers of what also has a name. */
function namesIn(entries: readonly (readonly [string, readonly number[]])[]): string[] {
  const own = entries.filter(([name]) => name !== '*');
  const named = new Set(own.flatMap(([name, labels]) => (isNumber(name) && labels.length === 1 ? [] : labels)));
  return own
    .filter(([name, [label, other]]) => !isNumber(name) || other !== undefined || !named.has(label))
    .map(([name]) => name);
}

function domainInfo(domain: Domain, mesh = domain.mesh): Contents {
  const regions = [...domain.regions].map(([name, label]) => [name, [label]] as const);
  return {
    dimension: mesh.dimension,
    ...countsOf(mesh),
    measure: meshVolume(mesh),
    ...(domain.unit !== undefined && { unit: domain.unit }),
    boundaries: namesIn([...domain.boundaries]),
    regions: namesIn([...regions, ...(domain.regionGroups ?? [])]),
    interfaces: namesIn([...(domain.interfaces ?? [])]),
    fields: [],
    mesh: countsOf(mesh),
    notes: domain.notes ?? [],
    facts: {},
  };
}

function meshInfo(stored: StoredMesh, name: string): Contents {
  const spans = spansOf(stored, topDimension(stored));
  return {
    ...domainInfo(storedDomain(stored, name).domain),
    vertices: nodesInUse(stored, spans).reduce((sum, used) => sum + used, 0),
    elements: cellsIn(spans),
    fields: [...(stored.pointData ?? []), ...(stored.cellData ?? [])].map((field) => field.name),
    facts: storedFacts(stored),
  };
}

const numberIn = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

async function geometryInfo(geometry: StoredGeometry): Promise<Contents> {
  const { facts } = geometry;
  const info = domainInfo(await geometry.build());
  const stored: unknown[] = Object.values(facts.elements ?? {});
  return {
    ...info,
    vertices: numberIn(facts.nodes) ?? info.vertices,
    elements: stored.reduce<number>((sum, count) => sum + Number(count), 0) || info.elements,
    measure: geometry.measure ?? info.measure,
    facts,
  };
}

export async function fileInfo(path: string): Promise<FileInfo> {
  loadKernelsFrom(kernelFolder);
  const file = inputFileAt(path);
  if (isProject(file)) {
    const model = await projectModel(path);
    return { format: 'Subscale project', ...domainInfo({ ...model.domain, unit: 'm' }, meshOf(model).mesh) };
  }
  const reader = formatOf(file);
  const [format, content] = [reader.title, await reader.read(file)];
  if (content.kind === 'mesh') return { format, ...meshInfo(content, path) };
  if (content.kind === 'geometry') return { format, ...(await geometryInfo(content)) };
  const { facts, atVertices } = content;
  return {
    format,
    dimension: numberIn(facts.dimension) ?? null,
    vertices: atVertices?.rows ?? numberIn(facts.nodes) ?? 0,
    ...{ elements: 0, measure: null, boundaries: [], regions: [], interfaces: [], notes: [] },
    fields: atVertices?.fields.map(({ name }) => name) ?? [],
    facts,
  };
}
