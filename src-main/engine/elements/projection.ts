/**
 * Carries fields from one mesh to another so that their integral over each region is kept to rounding.
 *
 * The L2 projection keeps it but for the error of its quadrature, whose points see the kinks of the old field. What is
 * missing is put back where the new field differs most from the old, so a field that the new mesh holds stays as it is.
 */
import { Assembler } from './assembler.ts';
import { ElementValues } from './element-values.ts';
import { ConstrainedSolver } from './constrained.ts';
import { Locator } from './locator.ts';
import { referenceElement } from './reference.ts';
import type { Seams } from './seams.ts';
import { elementCount, elementLabel, nodeCount, type Space } from './space.ts';

/** Regions share the nodes between them, so mending one disturbs the next. So many rounds settle that. */
const MOST_ROUNDS = 40;
/** Two meshes give a curved wall different chords. What lies between them is put back only up to this share of the misfit. */
const SLIVERS = 0.25;

/** The field of one space at the nodes of another. */
export function interpolate(from: Space, to: Space, field: Float64Array): Float64Array {
  const locator = new Locator(from);
  const carried = new Float64Array(nodeCount(to)).fill(NaN);
  // Element by element, each node is near the last.
  for (const node of to.elementToNode) {
    if (Number.isNaN(carried[node])) carried[node] = locator.find(to.nodes, to.mesh.dimension * node).valueOf(field);
  }
  return carried;
}

/** By region: the integral of each basis function over it. */
function basisIntegrals(space: Space): Map<number, Map<number, number>> {
  const values = new ElementValues(space);
  const regions = new Map<number, Map<number, number>>();
  for (let element = 0; element < elementCount(space); element++) {
    const { label, nodes, basis, dx, count } = values.moveTo(element);
    const own = regions.get(label) ?? new Map<number, number>();
    const sums = new Float64Array(nodes.length);
    for (let q = 0; q < count; q++) {
      values.at(q);
      for (let k = 0; k < nodes.length; k++) sums[k] += dx[q] * basis[k];
    }
    nodes.forEach((node, k) => own.set(node, (own.get(node) ?? 0) + sums[k]));
    regions.set(label, own);
  }
  return regions;
}

function integralOf(weights: ReadonlyMap<number, number> | undefined, field: (node: number) => number): number {
  let sum = 0;
  for (const [node, weight] of weights ?? []) sum += weight * field(node);
  return sum;
}

export interface Projected {
  readonly fields: Float64Array[];
  /** The change in the integral of the first field, over the integral of its magnitude. */
  readonly drift: number;
}

/** @param held NaN at the nodes that are free. The others take the old field's value. */
export function project(
  from: Space,
  to: Space,
  fields: readonly Float64Array[],
  held: Float64Array,
  seams?: Seams,
): Projected {
  const d = to.mesh.dimension;
  const twin = (node: number): number => seams?.twins[node] ?? node;
  const starts = fields.map((field) => interpolate(from, to, field).map((_, node, all) => all[twin(node)]));
  const mass = new Assembler(to, undefined, seams && { ...seams, pieces: [] }).assemble({
    element(values, local) {
      for (let q = 0; q < values.count; q++) {
        values.at(q);
        local.add(values, values.dx[q], values.basis);
      }
    },
  });
  const solver = new ConstrainedSolver(to, mass, held, { type: 'auto' }, seams?.twins);

  const values = new ElementValues(to, referenceElement(to).table(2 * to.order + (d === 3 ? 2 : 4)));
  const locator = new Locator(from);
  const loads = fields.map(() => new Float64Array(nodeCount(to)));
  // The mean misfit of the first field round each node, and its integral over each region.
  const [misfits, measures] = [0, 1].map(() => new Float64Array(nodeCount(to)));
  const regionMisfits = new Map<number, number>();
  for (let element = 0; element < elementCount(to); element++) {
    const { nodes, basis, dx, count, points } = values.moveTo(element);
    let [misfit, measure] = [0, 0];
    for (let q = 0; q < count; q++) {
      values.at(q);
      locator.find(points, d * q);
      for (let f = 0; f < fields.length; f++) {
        const lack = dx[q] * (locator.valueOf(fields[f]) - values.valueOf(starts[f], q));
        for (let k = 0; k < nodes.length; k++) loads[f][twin(nodes[k])] += lack * basis[k];
        if (f === 0) misfit += Math.abs(lack);
      }
      measure += dx[q];
    }
    for (const node of nodes) {
      misfits[twin(node)] += misfit;
      measures[twin(node)] += measure;
    }
    regionMisfits.set(elementLabel(to, element), (regionMisfits.get(elementLabel(to, element)) ?? 0) + misfit);
  }
  const carried = starts.map((start, f) => solver.respond(loads[f]).map((change, node) => start[node] + change));

  const [before, after] = [from, to].map(basisIntegrals);
  const regionsAt = new Uint8Array(nodeCount(to));
  for (const weights of after.values()) for (const node of weights.keys()) regionsAt[node]++;
  const room = (node: number): number =>
    Number.isNaN(held[twin(node)]) ? misfits[twin(node)] / measures[twin(node)] / regionsAt[node] ** 8 : 0;
  const onWalls = new Set(to.mesh.facets);
  const slivers = new Map<number, number>();
  for (const [label, weights] of after) {
    const wall = [...weights.keys()].filter((node) => onWalls.has(node));
    const gained = integralOf(weights, () => 1) - integralOf(before.get(label), () => 1);
    const content = (gained * wall.reduce((sum, node) => sum + starts[0][node], 0)) / wall.length;
    slivers.set(label, Math.abs(content) > SLIVERS * (regionMisfits.get(label) ?? 0) ? content : 0);
  }
  carried.forEach((field, f) => {
    for (let round = 0; round < (after.size > 1 ? MOST_ROUNDS : 1); round++) {
      for (const [label, weights] of after) {
        const wanted = integralOf(before.get(label), (node) => fields[f][node]) + (slivers.get(label) ?? 0);
        const factor = (wanted - integralOf(weights, (node) => field[node])) / integralOf(weights, room);
        if (Number.isFinite(factor)) for (const node of weights.keys()) field[node] += factor * room(node);
      }
    }
  });

  const total = (regions: typeof before, field: (node: number) => number): number =>
    [...regions.values()].reduce((sum, weights) => sum + integralOf(weights, field), 0);
  const change = total(after, (node) => carried[0][node]) - total(before, (node) => fields[0][node]);
  return { fields: carried, drift: Math.abs(change) / (total(before, (node) => Math.abs(fields[0][node])) || 1) };
}
