/** Tables whose rows each end in a reference number, as Medit and FreeFEM have them. */
import { vertexCount, type Mesh } from '../../src-shared/mesh.ts';
import type { AsciiWriter } from './ascii.ts';
import { BLANK_TABLE, isLongTable, writePlainTable, type PlainTable } from './decimals.ts';
import type { NamedMesh } from './format.ts';
import type { CellBlock, CellShape } from './stored-mesh.ts';

/** Numbers one after the other, from text or binary data. `what` names a number in an error. */
export interface NumberSource {
  integer(what: string): number;
  real(what: string): number;
  /** A short cut, as in `Scanner`. */
  plainTable?(table: PlainTable, accept?: () => boolean): boolean;
  fail(reason: string): never;
  /** For errors that are found later: fails at the integer that comes `integers` after the present place. */
  bookmark(): (integers: number, reason: string) => never;
}

const NOUNS: Readonly<Record<CellShape, string>> = {
  vertex: 'point',
  line: 'edge',
  triangle: 'triangle',
  quad: 'quadrilateral',
  tetra: 'tetrahedron',
  pyramid: 'pyramid',
  wedge: 'prism',
  hexahedron: 'hexahedron',
};

/** With stride 3. */
export function readVertices(source: NumberSource, count: number, dimension: number): Float64Array {
  const points = new Float64Array(3 * count);
  const table = { ...BLANK_TABLE, rows: count, realCount: dimension, reals: points, realStride: 3 };
  if (source.plainTable?.({ ...table, labels: new Int32Array(count) })) return points;
  for (let at = 0; at < points.length; at += 3) {
    for (let i = 0; i < dimension; i++) points[at + i] = source.real('a coordinate');
    source.integer("a vertex's reference number");
  }
  return points;
}

/** Its nodes have yet to pass `requireVertices`. */
export function readCells(source: NumberSource, count: number, shape: CellShape, nodesPerCell: number): CellBlock {
  const failAt = source.bookmark();
  const labels = new Int32Array(count);
  const nodes = new Int32Array(nodesPerCell * count);
  const isRead = source.plainTable?.({ ...BLANK_TABLE, rows: count, nodeCount: nodesPerCell, nodes, labels });
  for (let row = 0, at = 0; row < count && !isRead; row++) {
    for (let k = 0; k < nodesPerCell; k++) nodes[at++] = source.integer('a vertex number') - 1;
    labels[row] = source.integer('a reference number');
  }
  const fail = (row: number, reason: string): never =>
    failAt(row * (nodesPerCell + 1), `${NOUNS[shape]} ${row + 1} ${reason}`);
  return { shape, nodesPerCell, nodes, labels, fail };
}

export function requireVertices({ nodes, nodesPerCell, fail }: CellBlock, count: number): void {
  for (let at = 0; at < nodes.length; at++) {
    if (nodes[at] >= 0 && nodes[at] < count) continue;
    fail(
      Math.floor(at / nodesPerCell),
      `has vertex ${nodes[at] + 1}, but the vertices are numbered from 1 to ${count}`,
    );
  }
}

function wroteAtOnce(out: AsciiWriter, table: PlainTable): boolean {
  if (isLongTable(table.rows)) for (const piece of writePlainTable(table)) out.raw(piece);
  return isLongTable(table.rows);
}

/** Coordinates get as many digits as they need to be read back exactly. */
export function writeVertices(out: AsciiWriter, mesh: Mesh): void {
  const [rows, { dimension, coordinates: reals }] = [vertexCount(mesh), mesh];
  const labels = new Int32Array(rows);
  if (wroteAtOnce(out, { ...BLANK_TABLE, rows, realCount: dimension, reals, realStride: dimension, labels })) return;
  for (let v = 0, at = 0; v < rows; v++) {
    for (let i = 0; i < mesh.dimension; i++) out.text(`${mesh.coordinates[at++]} `);
    out.text('0\n');
  }
}

export function writeCells(out: AsciiWriter, corners: number, vertices: Int32Array, labels: Int32Array): void {
  if (wroteAtOnce(out, { ...BLANK_TABLE, rows: labels.length, nodeCount: corners, nodes: vertices, labels })) return;
  for (let row = 0, at = 0; row < labels.length; row++) {
    for (let k = 0; k < corners; k++) out.integer(vertices[at++] + 1, ' ');
    out.integer(labels[row], '\n');
  }
}

/** A guess at the size of a mesh as text. */
export const textSize = ({ coordinates, cells, facets }: Mesh): number =>
  22 * coordinates.length + 9 * (cells.length + facets.length) + 200;

/** What to tell of a mesh's fields, in a format that holds none. */
export function fieldsLeftOut({ pointData = {}, cellData = {} }: NamedMesh): string[] {
  const names = [...Object.keys(pointData), ...Object.keys(cellData)];
  return names.length > 0 ? [`The format holds no fields, so these are left out: ${names.join(', ')}.`] : [];
}
