/** The meshes of a structured grid. A rectangle's is refined evenly, and an interval's points follow the metric. */
import type { Mesh } from '../../../src-shared/mesh.ts';
import { meshOfGrid, type Grid } from '../geometry/grid.ts';
import { lineMesh } from '../mesh/grid.ts';
import type { SizeLimits } from '../metric/complexity.ts';
import type { Mesher, Target } from './sizing.ts';

/** Halvings of the bracket on the factor that meets the count. */
const BISECTIONS = 50;

export class GridSizer implements Mesher {
  constructor(
    private readonly grid: Grid,
    readonly limits: SizeLimits,
    private readonly gradation: number,
  ) {}

  uniform(_mesh: Mesh, { elements }: Target): { mesh: Mesh } {
    const { cells, shape } = this.grid;
    const given = cells.reduce((a, b) => a * b, shape === 'triangle' ? 2 : 1);
    const factor = (elements / given) ** (1 / cells.length);
    return {
      mesh: meshOfGrid(
        this.grid,
        cells.map((count) => Math.max(Math.floor(factor * count + 1e-9), 1)),
      ),
    };
  }

  adapted(mesh: Mesh, metric: Float64Array, target: Target): { mesh: Mesh } {
    if (mesh.dimension > 1) return this.uniform(mesh, target);
    const x = mesh.coordinates;
    const count = Math.max(Math.round(target.elements), 1);
    let [low, high] = [-100, 100];
    let sizes = x;
    let reached = x;
    for (let i = 0; i < BISECTIONS; i++) {
      sizes = this.sizesOf(x, metric, Math.exp((low + high) / 2));
      reached = new Float64Array(x.length);
      for (let v = 1; v < x.length; v++)
        reached[v] = reached[v - 1] + (x[v] - x[v - 1]) / logarithmicMean(sizes[v - 1], sizes[v]);
      if (reached[x.length - 1] > count) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    // The size is linear between two points, so it grows geometrically from cell to cell.
    const total = reached[x.length - 1];
    const made = Math.max(Math.round(total), 1);
    let v = 0;
    const points = new Float64Array(made + 1).map((_, i) => {
      while (v < x.length - 2 && reached[v + 1] < (total * i) / made) v++;
      const [cells, slope] = [(total * i) / made - reached[v], (sizes[v + 1] - sizes[v]) / (x[v + 1] - x[v])];
      return i === made ? x[x.length - 1] : x[v] + sizes[v] * (slope === 0 ? cells : Math.expm1(slope * cells) / slope);
    });
    return { mesh: lineMesh(points) };
  }

  private sizesOf(x: Float64Array, metric: Float64Array, factor: number): Float64Array {
    const { minSize, maxSize } = this.limits;
    const sizes = metric.map((value) => Math.min(Math.max(factor / Math.sqrt(value), minSize), maxSize));
    const slope = Math.log(this.gradation);
    for (let v = 1; v < x.length; v++) sizes[v] = Math.min(sizes[v], sizes[v - 1] + slope * (x[v] - x[v - 1]));
    for (let v = x.length - 1; v > 0; v--) sizes[v - 1] = Math.min(sizes[v - 1], sizes[v] + slope * (x[v] - x[v - 1]));
    return sizes;
  }
}

const logarithmicMean = (a: number, b: number): number => (a === b ? a : (b - a) / Math.log1p((b - a) / a));
