/** The mesh that a run starts from, and the counts through which it climbs from there. */
import { InputError } from '../../../src-shared/errors.ts';
import { cellCount, facetCount, type Mesh } from '../../../src-shared/mesh.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import { kernelLimit, requireCapacity, whyTooMany } from '../capacity.ts';
import { applySizes } from '../mesh-editing/sizes.ts';
import type { MeshModel } from '../model.ts';
import { Schedule } from './schedule.ts';
import { DEFAULT_ELEMENTS, Sizer } from './sizing.ts';

export interface Start {
  readonly mesh: Mesh;
  /** Whether the mesh, or its count, was handed to the run. */
  readonly chosen: boolean;
  /** The count of the last mesh. */
  readonly wanted: number;
  /** Exactly this many solves, if given. */
  readonly cycles?: number;
  readonly schedule: Schedule;
  readonly sizer: Sizer;
}

/** @param mostShown for a first mesh that is only to be looked at: a larger one is refused */
export function startOf({ domain, adaptation, start, meshing = {} }: MeshModel, mostShown?: number): Start {
  const { edited, elements, fixed, sizes = [] } = meshing;
  const { dimension } = domain.mesh;
  const adapting = adaptation.metric !== 'none' && !fixed;
  const cycles = adapting ? adaptation.cycles : 1;
  const sizer = new Sizer(domain, adaptation, sizes, mostShown);
  function requireFirst(place: string, count: number): void {
    if (mostShown === undefined) requireCapacity(place, 'solving', dimension, count);
    else if (count > mostShown) {
      throw new InputError(
        place,
        `is ${formatCount(count)}, but the mesh editor holds at most ${formatCount(mostShown)}`,
      );
    }
  }

  function chosenMesh(): Mesh | undefined {
    if (start) return start;
    if (edited) return adapting ? applySizes(edited, domain.patchShapes, sizes) : edited;
    if (elements !== undefined) {
      requireFirst('mesh.elements', elements);
      return sizer.uniform(domain.mesh, { elements, full: true }).mesh;
    }
    const asItIs = domain.given && !adapting && (fixed || adaptation.elements === undefined);
    return asItIs ? applySizes(domain.mesh, domain.patchShapes, sizes) : undefined;
  }

  const asked = adaptation.elements ?? DEFAULT_ELEMENTS;
  if (adapting) requireCapacity('adaptation.elements', 'solving', dimension, asked);
  const chosen = chosenMesh();
  const wanted = chosen && !adapting ? cellCount(chosen) : asked;
  const scheduleFrom = (fewest: number): Schedule =>
    new Schedule(dimension, wanted, Math.max(fewest, 2 * facetCount(domain.mesh)), cycles);
  if (chosen) {
    // A mesh that is solved on as it is may be larger than the remesher could make.
    const reason = mostShown
      ? undefined
      : whyTooMany('solving', dimension, Math.min(cellCount(chosen), kernelLimit(dimension)));
    if (reason) throw new InputError('mesh', `has ${formatCount(cellCount(chosen))} elements, ${reason}`);
    return {
      mesh: chosen,
      chosen: true,
      wanted,
      cycles,
      schedule: scheduleFrom(start ? wanted : cellCount(chosen)),
      sizer,
    };
  }
  const schedule = scheduleFrom(0);
  requireFirst('adaptation.elements', Math.round(schedule.elements));
  const { mesh } = sizer.uniform(domain.mesh, schedule);
  // Levels below what the local sizes take would only repeat each other.
  return {
    mesh,
    chosen: false,
    wanted,
    cycles,
    schedule: sizes.length > 0 ? scheduleFrom(cellCount(mesh)) : schedule,
    sizer,
  };
}
