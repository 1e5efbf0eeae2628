/** From a project's text to a model: syntax, overrides, structure, meaning, and last the names that need a mesh. */
import { InputError } from '../../../src-shared/errors.ts';
import { applyOverride } from '../../../src-shared/project/overrides.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import { readProjectText } from '../../../src-shared/project/text.ts';
import { requireKnownFormat, validateProject } from '../../../src-shared/project/validate.ts';
import { loadData, type DataReader } from '../data/load.ts';
import type { Domain } from '../geometry/domain.ts';
import type { MeshModel, Model } from '../model.ts';
import { compileTransport, fieldsOf } from '../physics/transport/compile.ts';
import { readDiscretization } from './discretization.ts';
import { planGeometry, requireHalfSection, type GeometryPlan, type GeometryReader } from './geometry.ts';
import { readEditedMesh, readMeshSettings, withRegionNames, type MeshReader } from './mesh.ts';
import { Names } from './names.ts';
import { readOutputs } from './outputs.ts';
import { readPlots } from './plots.ts';
import { Reader } from './reader.ts';
import { readAdaptation, readGoal, readSolver, readTime } from './settings.ts';

export interface ProjectSource {
  readonly text: string;
  /** For messages. */
  readonly fileName: string;
  /** Applied in order. A key is a parameter or a dotted path; a value is JSON, or else text. */
  readonly overrides?: readonly (readonly [key: string, value: string])[];
  /** Reads `geometry.file`, in the file's own units. */
  readonly readGeometry?: GeometryReader;
  /** Reads the entries of `data`. */
  readonly readData?: DataReader;
  /** Reads `mesh.file`. */
  readonly readMesh?: MeshReader;
}

function readProject({ text, fileName, overrides = [] }: ProjectSource): Project | InputError[] {
  try {
    const data = readProjectText(text, fileName);
    requireKnownFormat(data, fileName);
    for (const [key, value] of overrides) applyOverride(data, key, value);
    return validateProject(data);
  } catch (error) {
    if (error instanceof InputError) return [error];
    throw error;
  }
}

interface Compiled {
  readonly errors: InputError[];
  readonly geometry: GeometryPlan;
  /** Sound only when there were a domain and the data, and there are no errors. */
  readonly parts: Omit<Model, 'domain'>;
}

function compile(project: Project, domain?: Domain, data?: Model['data']): Compiled {
  const reader = new Reader(project, fieldsOf(project), data);
  const geometry = planGeometry(reader, project.geometry);
  const names = new Names(reader, geometry.sketch, domain);
  const { problem, species, exact, initial, dimensions } = compileTransport(reader, names, project);
  const discretization = readDiscretization(reader, project, problem, names.axes);
  const time = readTime(reader, project);
  const settings = readAdaptation(reader, project.adaptation);
  const meshing = readMeshSettings(reader, names, project);
  const solver = readSolver(reader, project.solver);
  reader.settleFields(new Map([['u', dimensions.u]]));
  const outputs = readOutputs(
    { reader, names, ...dimensions, axisymmetric: discretization.axisymmetric },
    project.outputs,
  );
  const adaptation = { ...settings, goal: readGoal(reader, project.adaptation.goal, outputs) };
  readPlots(reader, project.plots);
  return {
    errors: reader.errors,
    geometry,
    parts: {
      problem,
      species,
      discretization,
      time,
      initial,
      meshing,
      adaptation,
      solver,
      outputs,
      ...(exact && { exact }),
    },
  };
}

/** The errors that show without a mesh. Those of syntax or structure hide the rest until they are mended. */
export function checkProject(source: ProjectSource): InputError[] {
  const project = readProject(source);
  return Array.isArray(project) ? project : compile(project).errors;
}

/** Throws the first InputError. */
export async function loadModel(source: ProjectSource): Promise<Model> {
  const project = readProject(source);
  if (Array.isArray(project)) throw project[0];
  const draft = compile(project);
  if (draft.errors.length > 0) throw draft.errors[0];
  const data = await loadData(project, source.readData);
  const domain = withRegionNames(await draft.geometry.build(source.readGeometry), project.mesh);
  const { errors, parts } = compile(project, domain, data);
  if (errors.length > 0) throw errors[0];
  if (parts.discretization.axisymmetric) requireHalfSection(domain);
  return withEditedMesh({ domain, data, ...parts }, project, source);
}

function withEditedMesh<Own extends MeshModel>(model: Own, { mesh: { file } }: Project, source: ProjectSource): Own {
  if (file === undefined) return model;
  return { ...model, meshing: { ...model.meshing, edited: readEditedMesh(file, model.domain, source.readMesh) } };
}

/** The parts of a project that its mesh depends on. */
function readMeshParts(source: ProjectSource): Project {
  const data = readProjectText(source.text, source.fileName);
  requireKnownFormat(data, source.fileName);
  const { format, parameters, definitions, geometry, mesh, adaptation } = data;
  const needed = { format, parameters, definitions, geometry, mesh, physics: { type: 'transport' } };
  let project = validateProject({ ...needed, adaptation });
  if (Array.isArray(project)) project = validateProject(needed);
  if (Array.isArray(project)) throw project[0];
  return project;
}

/** It throws only for what the geometry depends on. */
export async function loadGeometry(source: ProjectSource): Promise<Domain> {
  const project = readMeshParts(source);
  const reader = new Reader(project, []);
  const { build } = planGeometry(reader, project.geometry);
  if (reader.errors.length > 0) throw reader.errors[0];
  return build(source.readGeometry);
}

/** For a project whose geometry has been built. It throws only for what the mesh depends on, so physics may be missing. */
export function loadMeshModel(source: ProjectSource, built: Domain): MeshModel {
  const project = readMeshParts(source);
  const domain = withRegionNames(built, project.mesh);
  const reader = new Reader(project, []);
  const names = new Names(reader, planGeometry(reader, project.geometry).sketch, domain);
  const [meshing, settings] = [readMeshSettings(reader, names, project), readAdaptation(reader, project.adaptation)];
  const faultIn = (section: string, read: object): InputError | undefined => {
    let unread = false;
    JSON.stringify(read, (_, value) => ((unread ||= Number.isNaN(value)), value));
    return (
      reader.errors.find(({ place }) => place.startsWith(`${section}.`)) ?? (unread ? reader.errors[0] : undefined)
    );
  };
  const fault = faultIn('mesh', meshing);
  if (fault) throw fault;
  const { metric, estimator } = settings;
  const model = { domain, meshing, adaptation: faultIn('adaptation', settings) ? { metric, estimator } : settings };
  return withEditedMesh(model, project, source);
}
