/**
 * B-splines of the greatest smoothness on a grid, with open knots at its lines. They are among the Lagrange functions of
 * the same order (Schillinger et al. 2016), so those are what is assembled, stored and drawn, and only the solve is confined.
 */
import { inverse, Matrix } from 'ml-matrix';
import { referenceElement } from './reference.ts';
import { elementCount, nodeCount, type Space } from './space.ts';
import type { Rows, Subspace } from './subspace.ts';

/** A smaller entry is a zero that has been rounded. */
const NOTHING = 1e-11;

type Row = [column: number, value: number][];

/** The p + 1 splines that do not vanish on a span, at a point of it (de Boor 1972). */
function splinesAt(lines: ArrayLike<number>, p: number, span: number, x: number): number[] {
  const knot = (i: number): number => lines[Math.min(Math.max(i, 0), lines.length - 1)];
  let values = [1];
  for (let degree = 1; degree <= p; degree++) {
    const rise = (k: number): number =>
      (x - knot(span + k + 1 - degree)) / (knot(span + k + 1) - knot(span + k + 1 - degree));
    const lower = values;
    values = [...lower, 0].map(
      (own, k) => (k < degree ? own * (1 - rise(k)) : 0) + (k > 0 ? lower[k - 1] * rise(k - 1) : 0),
    );
  }
  return values;
}

/** Along one axis, whose nodes are numbered in order. */
function alongAxis(lines: ArrayLike<number>, p: number): { basis: Row[]; dual: Row[] } {
  const spans = lines.length - 1;
  const tables = Array.from({ length: spans }, (_, span) =>
    Array.from({ length: p + 1 }, (_, k) =>
      splinesAt(lines, p, span, lines[span] + (k / p) * (lines[span + 1] - lines[span])),
    ),
  );
  const rowOf = (values: number[], first: number): Row =>
    values.flatMap((value, k): Row => (Math.abs(value) > NOTHING ? [[first + k, value]] : []));
  const basis = Array.from({ length: spans * p + 1 }, (_, node) => {
    const span = Math.min(Math.floor(node / p), spans - 1);
    return rowOf(tables[span][node - span * p], span);
  });
  // A coefficient is read off the middle span of its spline, but not off an end span unless it must be. So where the value
  // of a wall jumps at a corner, only the corner's own coefficient knows of it.
  const dual = Array.from({ length: spans + p }, (_, spline) => {
    const inner = Math.min(Math.max(spline - (p >> 1), 1), spans - 2);
    const span = Math.min(Math.max(inner, spline - p, 0), spline, spans - 1);
    return rowOf(inverse(new Matrix(tables[span])).getRow(spline - span), span * p);
  });
  return { basis, dual };
}

function rowsOf(rows: readonly Row[]): Rows {
  const start = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (start[i + 1] = start[i] + row.length));
  const entries = rows.flat();
  return {
    start,
    items: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** @param space of lines, or of the quadrilaterals of a grid, whose knots are then evenly spaced before the map */
export function splineSubspace(space: Space): Subspace {
  const { mesh, order: p, elementToNode } = space;
  const d = mesh.dimension;
  const across = d === 1 ? elementCount(space) : mesh.facetLabels.filter((label) => label === 2).length;
  const evenly = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i);
  const x = alongAxis(d === 1 ? mesh.coordinates : evenly(across), p);
  const single: Row[] = [[[0, 1]]];
  const y = d === 1 ? { basis: single, dual: single } : alongAxis(evenly(elementCount(space) / across), p);

  const { count, nodes } = referenceElement(space);
  const nodeAt = new Int32Array(nodeCount(space));
  elementToNode.forEach((node, at) => {
    const [element, local] = [Math.floor(at / count), at % count];
    const [i, j] = [element % across, Math.floor(element / across)].map((cell, axis) =>
      axis < d ? Math.round(p * (cell + nodes[d * local + axis])) : 0,
    );
    nodeAt[x.basis.length * j + i] = node;
  });
  const product = (a: Row, b: Row, column: (i: number, j: number) => number): Row =>
    b.flatMap(([j, second]) => a.map(([i, first]): Row[number] => [column(i, j), first * second]));
  const basis = Array<Row>(nodeAt.length);
  nodeAt.forEach((node, at) => {
    basis[node] = product(
      x.basis[at % x.basis.length],
      y.basis[Math.floor(at / x.basis.length)],
      (i, j) => x.dual.length * j + i,
    );
  });
  const dual = y.dual.flatMap((b) => x.dual.map((a) => product(a, b, (i, j) => nodeAt[x.basis.length * j + i])));
  return { basis: rowsOf(basis), dual: rowsOf(dual) };
}
