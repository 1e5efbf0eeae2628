/** The thread keeps the domain and the last few meshes, so that an edit, an Undo or a drag costs no reading or meshing. */
import { createHash } from 'node:crypto';
import { InputError } from '../../../src-shared/errors.ts';
import { cellCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { FirstMesh, Job, MeshJobs, StoredMesh } from '../../../src-shared/messages.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import { startOf } from '../../engine/adaptation/start.ts';
import type { Domain } from '../../engine/geometry/domain.ts';
import { Refusal } from '../../engine/mesh-editing/draft.ts';
import { editMesh, tryMove } from '../../engine/mesh-editing/edit.ts';
import { misfit, signatureOf } from '../../engine/mesh-editing/fit.ts';
import { meetsSizes, MOST_EDITED } from '../../engine/mesh-editing/sizes.ts';
import { cellQualities } from '../../engine/mesh/quality.ts';
import type { MeshModel } from '../../engine/model.ts';
import { loadMeshModel } from '../../engine/project/load.ts';
import type { EditedMesh } from '../../engine/project/mesh.ts';
import { readEditedMeshFile, writeEditedMesh } from '../../formats/medit/edited.ts';
import { draftGeometry } from '../geometry-draft.ts';
import { linked } from '../preview.ts';
import { projectBytes, projectSource } from '../project-source.ts';

const KEPT_MESHES = 4;
const GRID_IS_SET = 'A grid is not edited by hand: set its cells and its map under Geometry.';

interface Current extends Pick<FirstMesh, 'id' | 'origin'> {
  readonly mesh: Mesh;
  readonly model: MeshModel;
}

let built: { readonly key: string; readonly domain: Domain } | undefined;
let current: Current | undefined;
/** By id, the latest last. */
const kept = new Map<string, EditedMesh>();

const idOf = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex').slice(0, 12);

function remember(id: string, make: () => EditedMesh): EditedMesh {
  const entry = kept.get(id) ?? make();
  kept.delete(id);
  kept.set(id, entry);
  for (const old of [...kept.keys()].slice(0, -KEPT_MESHES)) kept.delete(old);
  return entry;
}

async function buildDomain(job: Job): Promise<typeof built> {
  const draft = draftGeometry(job);
  if (typeof draft !== 'object') return undefined;
  const key = draft.key + draft.groupsKey;
  if (built?.key !== key) built = { key, domain: await draft.plan.build(projectSource(job).readGeometry) };
  return built;
}

async function load(job: Job): Promise<Current | undefined> {
  const geometry = await buildDomain(job);
  if (!geometry) return undefined;
  let id = '';
  const readMesh = (file: string): EditedMesh => {
    const bytes = projectBytes(job, file);
    return remember((id = idOf(bytes)), () => readEditedMeshFile(bytes, file));
  };
  const model = loadMeshModel({ ...projectSource(job), readMesh }, geometry.domain);
  const { domain, adaptation, meshing: { edited, elements, fixed } = {} } = model;
  if (edited) return (current = { id, origin: 'edited', mesh: edited, model });
  // Whoever brings a mesh wants to edit that one, although an adaptive run would first make it even.
  if (
    domain.given &&
    elements === undefined &&
    (domain.grid || fixed || adaptation.metric !== 'none' || !adaptation.elements)
  ) {
    return (current = { id: idOf(geometry.key), origin: 'file', mesh: domain.mesh, model });
  }
  id = idOf(JSON.stringify([geometry.key, adaptation, model.meshing]));
  const { mesh } = remember(id, () => ({ mesh: startOf(model, MOST_EDITED).mesh }));
  return (current = { id, origin: 'made', mesh, model });
}

/** The mesh that the editor shows. Nothing without a sound geometry. */
export const firstMeshOf = (job: Job): Promise<Pick<Current, 'mesh' | 'model'> | undefined> => load(job);

/** Kept from call to call. */
export const domainOfJob = async (job: Job): Promise<Domain | undefined> => (await buildDomain(job))?.domain;

function store(mesh: Mesh, domain: Domain): StoredMesh {
  const entry = { mesh, signature: signatureOf(domain) };
  const bytes = writeEditedMesh(entry);
  const id = idOf(bytes);
  remember(id, () => entry);
  return { id, bytes };
}

export const meshJobs: MeshJobs = {
  async firstMesh(job, knownId) {
    const first = await load(job);
    if (!first || first.model.domain.grid) return undefined;
    const { id, origin, mesh, model } = first;
    return {
      ...{ id, origin, meetsSizes: origin === 'made' || meetsSizes(mesh, model.meshing?.sizes ?? []) },
      bulk: id === knownId ? undefined : { mesh: linked(mesh), quality: cellQualities(mesh) },
    };
  },

  async editMesh(job, id, edit) {
    const first = await load(job);
    if (first?.id !== id) return { reason: 'The mesh has changed meanwhile. Try again.', cells: [] };
    const { domain, meshing } = first.model;
    if (domain.grid) return { reason: GRID_IS_SET, cells: [] };
    const outcome = editMesh(first.mesh, domain.patchShapes, edit, meshing?.sizes);
    if (outcome instanceof Refusal) return { ...outcome };
    const { mesh, ...edited } = outcome;
    return { ...edited, ...store(mesh, domain) };
  },

  tryMove: (id, move) =>
    current?.id === id && !current.model.domain.grid
      ? tryMove(current.mesh, current.model.domain.patchShapes, move)
      : undefined,

  async storeMesh(job, mesh) {
    const domain = await domainOfJob(job);
    if (domain?.grid) throw new InputError("The result's mesh", `cannot be taken. ${GRID_IS_SET}`);
    const reason = domain ? misfit(mesh, domain, signatureOf(domain)) : 'the geometry is not complete';
    if (!domain || reason)
      throw new InputError("The result's mesh", `no longer fits the geometry: ${reason}. Run again.`);
    if (cellCount(mesh) > MOST_EDITED) {
      throw new InputError(
        "The result's mesh",
        `has more than ${formatCount(MOST_EDITED)} cells, the most to be edited.`,
      );
    }
    return store(mesh, domain);
  },
};
