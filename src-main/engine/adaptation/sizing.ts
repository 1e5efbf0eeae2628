/** From the metric that the error asks for to a mesh that has the wanted number of cells and keeps to the limits. */
import { cellCount, vertexCount, type Mesh } from '../../../src-shared/mesh.ts';
import type { Domain } from '../geometry/domain.ts';
import { meshDiameter } from '../mesh/measures.ts';
import { cellsOfSizes, fitMetric, type SizeLimits } from '../metric/complexity.ts';
import { followCurvature, isCurved } from '../metric/curvature.ts';
import { longestEdges, requireAffordable, sizeBounds } from '../metric/local-sizes.ts';
import { isotropicField } from '../metric/strategies.ts';
import { hasFittedWalls, keepVolume } from '../metric/volume.ts';
import type { AdaptationSettings, LocalSize } from '../model.ts';
import { mostElements, remesh, type Remeshed } from '../remeshing/remesh.ts';
import { gradeMetric } from './gradation.ts';

export const DEFAULT_ELEMENTS = 10_000;
/** Sizes are shares of the model's diameter. The least leaves seven digits of a coordinate to describe a cell. */
const DEFAULTS = { minSize: 1e-9, maxSize: 0.5, maxStretch: 1e5, gradation: 2 };
/** Without the carried subscale, the error in a layer grows with the mesh's irregularity, so sizes must change slowly. */
const PLAIN_GRADATION = 1.3;
/** A count that has to be met may be off by this share before the mesh is made again. */
const COUNT_SLACK = 0.03;
const MOST_ATTEMPTS = 4;
/** Geometry that needs more cells than were asked for must not drive the correction on for ever. */
const MOST_CORRECTION = 3;
/** However many cells the local sizes take, this share of the count is left for the rest of the model. */
const FREE_SHARE = 0.25;
/** A pass towards the local sizes shortens edges by this factor at most, since coarse cells would spread them widely. */
const STRIDE = 3.5;
const MOST_PASSES = 30;

export interface Target {
  readonly elements: number;
  /** Whether this is the run's full count, which this very mesh has to meet. */
  readonly full: boolean;
}

/** Makes the meshes of one run. */
export interface Mesher {
  readonly limits: SizeLimits;
  uniform(mesh: Mesh, target: Target): { mesh: Mesh };
  /** @param metric up to a factor; it is overwritten */
  adapted(mesh: Mesh, metric: Float64Array, target: Target): Pick<Remeshed, 'mesh'> & Partial<Remeshed>;
}

const even = (mesh: Mesh): Float64Array => isotropicField(mesh.dimension, new Float64Array(vertexCount(mesh)).fill(1));

/** Makes the meshes of one run, each from the one before, and learns from each how to meet the count with the next. */
export class Sizer implements Mesher {
  readonly limits: SizeLimits;
  readonly gradation: number;
  /** Cells asked for after gradation and curvature, per cell asked for before. */
  private inflation = 1;
  /** Cells that the remesher makes, per cell asked for. */
  private yield = 1;
  private readonly isRounded: boolean;

  constructor(
    private readonly domain: Domain,
    settings: AdaptationSettings,
    private readonly sizes: readonly LocalSize[] = [],
    /** Local sizes that need more cells are refused. */
    private readonly most = mostElements(domain.mesh.dimension),
  ) {
    const { mesh, patchShapes } = domain;
    this.isRounded = [...patchShapes.values()].some(isCurved) || (!domain.grid && hasFittedWalls(mesh, patchShapes));
    const diameter = meshDiameter(domain.mesh);
    const minSize = settings.minSize ?? Math.min(DEFAULTS.minSize * diameter, settings.maxSize ?? Infinity);
    const maxSize = settings.maxSize ?? Math.max(DEFAULTS.maxSize * diameter, minSize);
    this.limits = { minSize, maxSize, maxStretch: settings.maxStretch ?? DEFAULTS.maxStretch };
    this.gradation = settings.gradation ?? (settings.correction === false ? PLAIN_GRADATION : DEFAULTS.gradation);
  }

  /** Cells of one size, but for curved walls and local sizes. */
  uniform(mesh: Mesh, target: Target): { mesh: Mesh } {
    if (this.sizes.length > 0) mesh = this.approachSizes(mesh, target.elements);
    // A first mesh has its vertices on the walls, so it cannot tell their sizes from those inside.
    const twice = target.full && mesh === this.domain.mesh && this.isRounded;
    const from = twice ? this.adapted(mesh, even(mesh), { elements: target.elements, full: false }).mesh : mesh;
    return this.adapted(from, even(from), target);
  }

  adapted(mesh: Mesh, metric: Float64Array, target: Target): Remeshed {
    return this.bounded(mesh, metric, target, this.sizes.length > 0 ? sizeBounds(mesh, this.sizes) : undefined);
  }

  /** A mesh with vertices enough to tell where the local sizes hold. */
  private approachSizes(mesh: Mesh, elements: number): Mesh {
    const target = { elements, full: false };
    requireAffordable(mesh, this.sizes, this.most);
    if (mesh === this.domain.mesh) mesh = this.bounded(mesh, even(mesh), target).mesh;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      requireAffordable(mesh, this.sizes, this.most);
      const bounds = sizeBounds(mesh, this.sizes);
      const reach = longestEdges(mesh).map((edge, v) => Math.max(edge / STRIDE, bounds[v]));
      if (reach.every((size, v) => size === bounds[v])) break;
      mesh = this.bounded(mesh, even(mesh), target, reach).mesh;
    }
    return mesh;
  }

  private bounded(mesh: Mesh, metric: Float64Array, { elements, full }: Target, bounds?: Float64Array): Remeshed {
    const limited = bounds?.map((size) => Math.min(size, this.limits.maxSize));
    const taken = limited ? this.yield * cellsOfSizes(mesh, limited) : 0;
    const cells = Math.max(elements, taken + FREE_SHARE * elements);
    fitMetric(mesh, metric, cells / this.yield / this.inflation, this.limits, bounds);
    followCurvature(mesh, this.domain.patchShapes, metric, cells);
    if (this.isRounded && mesh.dimension === 3) keepVolume(mesh, this.domain.patchShapes, metric, cells);
    gradeMetric(mesh, metric, this.gradation);
    const { scale, cells: asked } = fitMetric(mesh, metric, cells / this.yield, this.limits, bounds);
    this.inflation = Math.min(Math.max(this.inflation / scale ** (mesh.dimension / 2), 1), MOST_CORRECTION);
    return this.realise(mesh, metric, { elements: cells, full: full && cells === elements }, asked, bounds);
  }

  /** @param asked the cells that the metric asks for as it is */
  private realise(
    mesh: Mesh,
    metric: Float64Array,
    { elements: cells, full }: Target,
    asked: number,
    bounds?: Float64Array,
  ): Remeshed {
    let best: Remeshed | undefined;
    const miss = (next: Remeshed): number => Math.abs(cellCount(next.mesh) / cells - 1);
    for (let attempt = 1; ; attempt++) {
      const wanted = cells / this.yield;
      if (attempt > 1) asked = fitMetric(mesh, metric, wanted, this.limits, bounds).cells;
      const next = remesh(mesh, metric, { patchShapes: this.domain.patchShapes });
      this.yield = Math.min(Math.max(cellCount(next.mesh) / asked, 1 / MOST_CORRECTION), MOST_CORRECTION);
      if (!best || miss(next) < miss(best)) best = next;
      const limited = Math.abs(asked / wanted - 1) > COUNT_SLACK;
      if (!full || limited || miss(best) <= COUNT_SLACK || attempt === MOST_ATTEMPTS) return best;
    }
  }
}
