/** The mesh that a run starts from, and the counts through which it climbs from there. */
import { InputError } from '../../../src-shared/errors.ts';
import { cellCount, facetCount, type Mesh } from '../../../src-shared/mesh.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import { elementsThatFit, kernelLimit, requireCapacity, weightOf, whyTooMany } from '../capacity.ts';
import { simplexShape } from '../elements/reference.ts';
import { elementCount } from '../elements/space.ts';
import { applySizes } from '../mesh-editing/sizes.ts';
import type { MeshModel } from '../model.ts';
import { GridSizer } from './grid-sizing.ts';
import { FIRST_LEVEL, Schedule } from './schedule.ts';
import { Search } from './search.ts';
import { DEFAULT_ELEMENTS, Sizer, type Mesher } from './sizing.ts';

/** The most elements of a run with a tolerance, times the square of their order, unless the project says. */
const DEFAULT_MOST = 200_000;
/** A run with a tolerance may come down to this share of the first level. */
const FEWEST = 0.1;

export interface Start {
  readonly mesh: Mesh;
  /** Whether the mesh, or its count, was handed to the run. */
  readonly chosen: boolean;
  /** The count of the last mesh, or with a tolerance the most that it may have. */
  readonly wanted: number;
  /** Exactly this many solves, if given; with a tolerance, at most. */
  readonly cycles?: number;
  readonly schedule: Schedule;
  /** Takes the place of the schedule where there is a tolerance. */
  readonly search?: Search;
  readonly sizer: Mesher;
}

/** A grid is solved on as it is, unless the project asks for what only another mesh can give. */
function isAdaptive({ domain: { grid }, adaptation, meshing }: MeshModel): boolean {
  if (adaptation.metric === 'none' || meshing?.fixed) return false;
  if (!grid || adaptation.tolerance !== undefined) return true;
  return grid.shape === 'line' && adaptation.elements !== undefined;
}

/** @param mostShown for a first mesh that is only to be looked at: a larger one is refused */
export function startOf(model: MeshModel, mostShown?: number): Start {
  const { domain, adaptation, start, meshing = {}, discretization } = model;
  const { edited, elements, fixed, sizes = [] } = meshing;
  const { grid } = domain;
  const { dimension } = domain.mesh;
  const { goal, tolerance } = adaptation;
  const order = discretization?.order ?? 1;
  const shape = grid?.shape ?? simplexShape(dimension);
  const weight = weightOf(shape, order + (goal || tolerance ? 1 : 0));
  const rate = (goal ? 2 * order : order + 1) / dimension;
  const adapting = isAdaptive(model);
  const cycles = adapting ? adaptation.cycles : 1;
  const remesher = new Sizer(domain, adaptation, sizes, mostShown);
  const sizer = grid ? new GridSizer(grid, remesher.limits, remesher.gradation) : remesher;
  function requireFirst(place: string, count: number): void {
    if (mostShown === undefined) requireCapacity(place, 'solving', dimension, count, weight);
    else if (count > mostShown) {
      throw new InputError(
        place,
        `is ${formatCount(count)}, but the mesh editor holds at most ${formatCount(mostShown)}`,
      );
    }
  }

  function chosenMesh(): Mesh | undefined {
    if (grid) return (dimension === 1 && start) || domain.mesh;
    if (start) return start;
    if (edited) return adapting ? applySizes(edited, domain.patchShapes, sizes) : edited;
    if (elements !== undefined) {
      requireFirst('mesh.elements', elements);
      return sizer.uniform(domain.mesh, { elements, full: true }).mesh;
    }
    const asItIs = domain.given && !adapting && (fixed || adaptation.elements === undefined);
    return asItIs ? applySizes(domain.mesh, domain.patchShapes, sizes) : undefined;
  }

  const isSearch = adapting && tolerance !== undefined;
  // A cap that the run may never reach is no reason to refuse it.
  const asked = isSearch
    ? Math.min(adaptation.elements ?? DEFAULT_MOST / order ** 2, elementsThatFit('solving', dimension, weight))
    : (adaptation.elements ?? DEFAULT_ELEMENTS);
  if (adapting) requireCapacity('adaptation.elements', 'solving', dimension, asked, weight);
  const chosen = chosenMesh();
  const wanted = chosen && !adapting ? cellCount(chosen) : asked;
  const needed = 2 * facetCount(domain.mesh);
  const scheduleFrom = (fewest: number): Schedule =>
    new Schedule(dimension, wanted, Math.max(fewest, needed), cycles, rate, goal ? 3 : order);
  const firstLevel = Math.max(FIRST_LEVEL[dimension] / order ** 2, needed);
  const searchFrom = (first: number): Search | undefined => {
    const fewest = Math.max(FEWEST * firstLevel, needed);
    const improves = !grid || dimension === 1;
    return tolerance === undefined
      ? undefined
      : new Search({ tolerance, first, fewest, most: wanted, rate, order, improves, cycles });
  };
  const common = { wanted, cycles, sizer };
  if (chosen) {
    // A mesh that is solved on as it is may be larger than the remesher could make.
    const count = elementCount({ mesh: chosen, shape });
    const reason = mostShown
      ? undefined
      : whyTooMany('solving', dimension, Math.min(count, kernelLimit(dimension)), weight);
    if (reason) throw new InputError('mesh', `has ${formatCount(count)} elements, ${reason}`);
    const schedule = scheduleFrom(start ? wanted : count);
    return { ...common, mesh: chosen, chosen: true, schedule, search: searchFrom(count) };
  }
  const [schedule, search] = [scheduleFrom(0), searchFrom(firstLevel)];
  const first = isSearch && search ? search : schedule;
  requireFirst('adaptation.elements', Math.round(first.elements));
  const { mesh } = sizer.uniform(domain.mesh, first);
  // Levels below what the local sizes take would only repeat each other.
  return {
    ...common,
    mesh,
    chosen: false,
    schedule: sizes.length > 0 ? scheduleFrom(cellCount(mesh)) : schedule,
    search,
  };
}
