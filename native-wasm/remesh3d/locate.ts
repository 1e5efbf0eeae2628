/** Finds points in the input mesh, by walking through its cells or over the facets of one patch. */
import { Column, commonBytes, commonColumn, List } from '../remesh/common/storage.ts';
import { coordinates, facetNeighbours, facets, inputCells, inputNeighbours, NONE } from './input.ts';
import { Vertex } from './mesh.ts';
import { blendMetric } from './metric.ts';
import { Vector } from './vector.ts';

/** A barycentric weight this far below zero is rounding error. */
const ON_FACE = 1e-10;
/** A curved boundary lies beyond its facets by less than this share of their size. */
const BULGE = 0.06;
/** A walk that is stopped by the boundary gives way to a search of so many simplices round about. */
const MOST_SEARCHED = 400;

/** By input vertex: whether it touches a curved patch or ridge. */
export const nearCurve = commonColumn<bool>(1);
/** The barycentric weights of the point last found. */
export const weights = new Column<f64>(4);
weights.reserve(1);

const point = new Vector();
/** Facets are seen along this. */
const view = new Vector();
const a = new Vector();
const b = new Vector();
const c = new Vector();
const normal = new Vector();
const queue = new List();

function weighCell(at: i32): void {
  const p = coordinates;
  const i = 3 * inputCells[at];
  const j = 3 * inputCells[at + 1];
  const k = 3 * inputCells[at + 2];
  const l = 3 * inputCells[at + 3];
  const ax = p[i] - point.x;
  const ay = p[i + 1] - point.y;
  const az = p[i + 2] - point.z;
  const bx = p[j] - point.x;
  const by = p[j + 1] - point.y;
  const bz = p[j + 2] - point.z;
  const cx = p[k] - point.x;
  const cy = p[k + 1] - point.y;
  const cz = p[k + 2] - point.z;
  const dx = p[l] - point.x;
  const dy = p[l + 1] - point.y;
  const dz = p[l + 2] - point.z;
  const ab = ax * by - ay * bx;
  const ac = ax * cy - ay * cx;
  const ad = ax * dy - ay * dx;
  const bc = bx * cy - by * cx;
  const bd = bx * dy - by * dx;
  const cd = cx * dy - cy * dx;
  weights[0] = bz * cd - cz * bd + dz * bc;
  weights[1] = cz * ad - az * cd - dz * ac;
  weights[2] = az * bd - bz * ad + dz * ab;
  weights[3] = bz * ac - az * bc - cz * ab;
}

function weighFacet(at: i32): void {
  a.read(coordinates, 3 * facets[at]).add(point, -1);
  b.read(coordinates, 3 * facets[at + 1]).add(point, -1);
  c.read(coordinates, 3 * facets[at + 2]).add(point, -1);
  weights[0] = normal.cross(b, c).dot(view);
  weights[1] = normal.cross(c, a).dot(view);
  weights[2] = normal.cross(a, b).dot(view);
  weights[3] = 0;
}

@final
class Simplices {
  private readonly total: usize = commonBytes(4);
  private readonly seen: Column<u32> = new Column<u32>();
  private searches: u32 = 0;

  constructor(
    private readonly size: i32,
    private readonly corners: Column<i32>,
    private readonly neighbours: Column<i32>,
  ) {}

  get count(): i32 {
    return load<i32>(this.total);
  }

  set count(value: i32) {
    store<i32>(this.total, value);
  }

  /** Returns the weight below which the point is outside. */
  private weigh(simplex: i32): f64 {
    if (this.size === 4) weighCell(4 * simplex);
    else weighFacet(3 * simplex);
    return -ON_FACE * abs(weights[0] + weights[1] + weights[2] + weights[3]);
  }

  /** Makes the weights those of a point in the simplex. */
  private clamp(): void {
    let total = 0.0;
    for (let k = 0; k < 4; k++) total += weights[k] = weights[k] > 0 ? weights[k] : 0;
    for (let k = 0; k < 4; k++) weights[k] = total > 0 ? weights[k] / total : k === 0 ? 1 : 0;
  }

  /** From the point to the place that the clamped weights give. */
  private gap(simplex: i32): f64 {
    this.clamp();
    a.copy(point);
    for (let k = 0; k < this.size; k++)
      a.add(b.read(coordinates, 3 * this.corners[this.size * simplex + k]), -weights[k]);
    return (this.size === 3 ? a.add(view, -a.dot(view)) : a).length();
  }

  /** Whether the point may lie between the face opposite corner k and the curved boundary that this stands for. */
  private isInBulge(simplex: i32, k: i32): bool {
    const at = this.size * simplex;
    const first = this.corners[at + ((k + 1) % this.size)];
    if (!nearCurve[first]) return false;
    a.read(coordinates, 3 * first);
    b.read(coordinates, 3 * this.corners[at + ((k + 2) % this.size)]).add(a, -1);
    if (this.size === 3) return -weights[k] < BULGE * b.dot(b);
    c.read(coordinates, 3 * this.corners[at + ((k + 3) % 4)]).add(a, -1);
    return -weights[k] < BULGE * normal.cross(b, c).length() * max(b.length(), c.length());
  }

  private search(start: i32): i32 {
    this.seen.reserve(this.count);
    this.seen[start] = ++this.searches;
    queue.length = 0;
    queue.push(start);
    let best = start;
    let least = Infinity;
    for (let i = 0; i < queue.length && i < MOST_SEARCHED; i++) {
      const simplex = queue[i];
      const outside = this.weigh(simplex);
      if (min(min(weights[0], weights[1]), min(weights[2], weights[3])) >= outside) return simplex;
      const gap = this.gap(simplex);
      if (gap < least) {
        least = gap;
        best = simplex;
      }
      for (let k = 0; k < this.size; k++) {
        const next = this.neighbours[this.size * simplex + k];
        if (next === NONE || this.seen[next] === this.searches) continue;
        this.seen[next] = this.searches;
        queue.push(next);
      }
    }
    this.weigh(best);
    return best;
  }

  /** Steps towards the point. One step in four is by chance, because the steepest way can lead round in a circle. */
  find(simplex: i32): i32 {
    const size = this.size;
    let random = <u32>simplex * 0x9e3779b1;
    for (let steps = 0, most = 100 + 20 * <i32>sqrt(<f64>this.count); ; steps++) {
      const outside = this.weigh(simplex);
      random = random * 1664525 + 1013904223;
      const steepest = random >> 30 !== 0;
      let exit = NONE;
      let wall = NONE;
      for (let i = 0, k = <i32>((random >> 16) & 0xff) % size; i < size; i++, k = k + 1 === size ? 0 : k + 1) {
        if (weights[k] >= outside) continue;
        if (this.neighbours[size * simplex + k] === NONE) wall = k;
        else if (exit === NONE || (steepest && weights[k] < weights[exit])) exit = k;
      }
      if (exit !== NONE && steps < most) {
        simplex = this.neighbours[size * simplex + exit];
        continue;
      }
      if (exit !== NONE || (wall !== NONE && !this.isInBulge(simplex, wall))) simplex = this.search(simplex);
      this.clamp();
      return simplex;
    }
  }
}

const volume = new Simplices(4, inputCells, inputNeighbours);
const surface = new Simplices(3, facets, facetNeighbours);

export function prepareWalks(cellCount: i32, facetCount: i32): void {
  volume.count = cellCount;
  surface.count = facetCount;
}

/** The input cell that holds a vertex, or the nearest. */
export function findCell(v: Vertex, start: i32): i32 {
  point.at(v);
  return volume.find(start);
}

/** The facet of a patch that a point lies on, when seen along the unit normal there. */
export function findFacet(target: Vector, along: Vector, start: i32): i32 {
  point.copy(target);
  view.copy(along);
  return surface.find(start);
}

/** Puts v at a point off the surfaces, with the metric there. */
export function placeInside(v: Vertex, target: Vector, near: Vertex): void {
  target.moveVertex(v);
  const at = 4 * (v.origin = findCell(v, near.origin));
  const corners = inputCells;
  blendMetric(v, corners[at], corners[at + 1], corners[at + 2], corners[at + 3], weights[1], weights[2], weights[3]);
  v.adrift = false;
}
