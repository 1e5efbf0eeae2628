/** Meshing and conversion from file to file, on the calling thread: there is nothing to keep if it is interrupted. */
import { parse } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type { Mesh } from '../../src-shared/mesh.ts';
import type { MeshModel } from '../engine/model.ts';
import { useThreads } from '../engine/threads/helpers.ts';
import type { InputFile, VertexValues } from '../formats/format.ts';
import { domainOf, readFile } from '../formats/geometry-file.ts';
import type { StoredMesh } from '../formats/stored-mesh.ts';
import { storedDomain } from '../formats/stored/domain.ts';
import { fieldsOf } from '../formats/stored/fields.ts';
import { namedMesh, requireCells } from '../formats/writers.ts';
import { inputFileAt } from './input-file.ts';
import { kernelFolder } from './installation.ts';
import { loadKernelsFrom } from './kernels.ts';
import { fileModel, meshOf, projectModel } from './mesh-input.ts';
import { MeshOutput, type OutputRequest, type Saved } from './mesh-output.ts';
import { isProject } from './project-kind.ts';

export interface MeshRequest extends OutputRequest {
  readonly elements?: number;
  readonly threads?: number;
}

export interface Meshed extends Saved {
  /** Nothing if values were written without one. */
  readonly mesh?: Mesh;
  /** The count that was aimed at, if any. */
  readonly wanted?: number;
}

function writeModel(model: MeshModel, output: MeshOutput, elements?: number): Meshed {
  requireCells(output.name, model.domain.mesh);
  const made = meshOf(model, elements);
  return { ...made, ...output.write(namedMesh(made.mesh, model.domain), model.domain.notes) };
}

export async function meshFile(input: string, request: MeshRequest): Promise<Meshed> {
  const output = new MeshOutput(request);
  loadKernelsFrom(kernelFolder);
  useThreads(request.threads);
  const file = inputFileAt(input);
  const model = isProject(file) ? await projectModel(input) : fileModel(await domainOf(await readFile(file), input));
  return writeModel(model, output, request.elements);
}

/** By Medit's custom, a solution belongs to the mesh of the same name. */
async function withItsMesh(file: InputFile, { rows, fields }: VertexValues): Promise<StoredMesh> {
  const { name: stem } = parse(file.name);
  const other = file.beside(`${stem}.mesh`) ?? file.beside(`${stem}.meshb`);
  const stored = other && (await readFile(other));
  if (stored?.kind !== 'mesh') {
    throw new InputError(file.name, `holds only values, and there is no mesh ${stem}.mesh or ${stem}.meshb beside it`);
  }
  const count = stored.points.length / 3;
  if (rows !== count)
    throw new InputError(file.name, `has values for ${rows} vertices, but ${other?.name} has ${count}`);
  return { ...stored, pointData: fields };
}

/** A mesh keeps its cells and its fields. Anything else is meshed. */
export async function convertFile(input: string, request: OutputRequest): Promise<Meshed> {
  const output = new MeshOutput(request);
  loadKernelsFrom(kernelFolder);
  const file = inputFileAt(input);
  if (isProject(file)) return writeModel(await projectModel(input), output);
  let content = await readFile(file);
  if (content.kind === 'values' && content.atVertices) {
    if (output.writer.writeValues) return output.save(output.writer.writeValues(content.atVertices, output.name));
    content = await withItsMesh(file, content.atVertices);
  }
  if (content.kind !== 'mesh') return writeModel(fileModel(await domainOf(content, input)), output);
  const { domain, origin } = storedDomain(content, input);
  const { mesh } = domain;
  return { mesh, ...output.write({ ...namedMesh(mesh, domain), ...(origin && fieldsOf(origin)) }, domain.notes) };
}
