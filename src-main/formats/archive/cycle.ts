/**
 * One cycle of a run as two entries: a description in JSON, and the little-endian arrays that it points into. The mesh
 * is always one of linear simplices. Other elements are described beside it, and the fields then lie at their nodes.
 */
import * as z from 'zod';
import { InputError } from '../../../src-shared/errors.ts';
import { LIMITS } from '../../../src-shared/limits.ts';
import { cellCount, vertexCount, type Elements, type Mesh } from '../../../src-shared/mesh.ts';
import type { KeptCycle, PackedCycle } from '../../../src-shared/messages.ts';
import { referenceElement, SHAPES } from '../../engine/elements/reference.ts';
import { elementCount, straightSpace } from '../../engine/elements/space.ts';
import { checkInterval } from '../../engine/mesh/grid.ts';
import { cellNeighbours } from '../../engine/mesh/topology.ts';
import { checkMesh } from '../../engine/mesh/validity.ts';
import { conforming, decodeJson, encodeJson, real } from './json.ts';

const count = z.int().nonnegative();
const arrayOf = <Type extends string>(type: Type) => z.object({ type: z.literal(type), offset: count, count });
const [reals, integers] = [arrayOf('float64'), arrayOf('int32')];

const profile = z
  .object({ distance: z.array(real), points: z.array(z.array(real).max(3)), values: z.array(real.nullable()) })
  .refine(({ distance, points, values }) => [points, values].every(({ length }) => length === distance.length));

const description = z.object({
  summary: z.object({
    elements: count,
    vertices: count,
    estimate: real,
    l2Error: real.optional(),
    ...{ relativeError: real.optional(), order: count.optional(), time: real.optional() },
    ...{ steps: count.optional(), remeshings: count.optional(), drift: real.optional() },
    range: z.array(real).length(2).optional(),
    seconds: z.number(),
  }),
  progress: z.number().min(0).max(1),
  mesh: z.object({
    ...{ dimension: z.literal([1, 2, 3]), shape: z.literal('simplex'), order: z.literal(1), coordinates: reals },
    ...{ cells: integers, cellLabels: integers, facets: integers, facetLabels: integers },
  }),
  elements: z
    .object({
      ...{ shape: z.enum(['line', 'triangle', 'quadrilateral', 'tetrahedron']), order: z.int().min(1).max(4) },
      ...{ axisymmetric: z.boolean(), nodes: reals, elementToNode: integers },
    })
    .optional(),
  errorBars: z.array(z.object({ name: z.string(), value: real, error: real })).optional(),
  fields: z.array(
    z.object({
      name: z.string().refine((name) => !(name in Object.prototype), 'not allowed as a name'),
      ...{ location: z.enum(['vertices', 'nodes']), components: z.literal(1), values: reals },
    }),
  ),
  indicator: reals,
  outputs: z.array(
    z.union([
      z.object({
        name: z.string(),
        unit: z.string().optional(),
        value: z.union([real, profile]),
        error: real.optional(),
      }),
      z.object({ name: z.string(), fault: z.string() }),
    ]),
  ),
  patchFluxes: z.array(z.tuple([z.int(), real])),
});

export function packCycle({
  summary,
  progress,
  mesh,
  elements,
  errorBars,
  fields,
  indicator,
  readings,
  patchFluxes,
}: KeptCycle): PackedCycle {
  const placed: [offset: number, bytes: Uint8Array][] = [];
  let size = 0;
  function put(array: Float64Array | Int32Array): object {
    const offset = size;
    placed.push([offset, new Uint8Array(array.buffer, array.byteOffset, array.byteLength)]);
    size += 8 * Math.ceil(array.byteLength / 8);
    return { type: array instanceof Float64Array ? 'float64' : 'int32', offset, count: array.length };
  }
  const described = encodeJson({
    ...{ summary, progress, errorBars },
    mesh: {
      ...{ dimension: mesh.dimension, shape: 'simplex', order: 1, coordinates: put(mesh.coordinates) },
      ...{ cells: put(mesh.cells), cellLabels: put(mesh.cellLabels) },
      ...{ facets: put(mesh.facets), facetLabels: put(mesh.facetLabels) },
    },
    elements: elements && { ...elements, nodes: put(elements.nodes), elementToNode: put(elements.elementToNode) },
    fields: Object.entries(fields).map(([name, own]) => ({
      name,
      location: elements ? 'nodes' : 'vertices',
      components: 1,
      values: put(own),
    })),
    ...{ indicator: put(indicator), outputs: readings, patchFluxes: [...patchFluxes] },
  });
  const arrays = new Uint8Array(size);
  for (const [offset, bytes] of placed) arrays.set(bytes, offset);
  return { description: described, arrays };
}

/** Checks all that the window and the solver take for granted. @param place for messages */
export function unpackCycle(packed: PackedCycle, index: number, place: string): KeptCycle {
  const stored = conforming(description, decodeJson(packed.description, place), place);
  const refuse = (reason: string): never => {
    throw new InputError(place, reason);
  };
  let left = packed.arrays.length;
  function bytesAt({ offset, count }: { offset: number; count: number }, width: number): ArrayBuffer {
    const end = offset + width * count;
    left -= width * count;
    if (end > packed.arrays.length || left < 0) refuse(`the array at byte ${offset} has more values than are stored`);
    return new Uint8Array(packed.arrays.subarray(offset, end)).buffer;
  }
  const integersAt = (array: z.output<typeof integers>): Int32Array => new Int32Array(bytesAt(array, 4));
  function valuesAt(array: z.output<typeof reals>, name: string, expected: number): Float64Array {
    if (array.count !== expected) refuse(`${name} has ${array.count} values, but the mesh needs ${expected}`);
    const values = new Float64Array(bytesAt(array, 8));
    return values.every(Number.isFinite) ? values : refuse(`${name} has a value that is not a finite number`);
  }

  const { dimension, coordinates, cells, cellLabels, facets, facetLabels } = stored.mesh;
  if (cellLabels.count > LIMITS.cells) refuse(`has ${cellLabels.count} cells, but the limit is ${LIMITS.cells}`);
  const mesh: Mesh = {
    ...{ dimension, coordinates: new Float64Array(bytesAt(coordinates, 8)) },
    ...{ cells: integersAt(cells), cellLabels: integersAt(cellLabels) },
    ...{ facets: integersAt(facets), facetLabels: integersAt(facetLabels) },
  };
  const [fault] = dimension === 1 ? checkInterval(mesh) : checkMesh(mesh);
  if (fault) refuse(`the mesh is not valid: ${fault}`);
  const { summary, progress, errorBars, outputs: readings } = stored;
  function elementsFrom({ nodes, elementToNode, ...kind }: NonNullable<typeof stored.elements>): Elements {
    const count = elementCount({ mesh, shape: kind.shape });
    if (SHAPES[kind.shape].dimension !== dimension || elementToNode.count !== count * referenceElement(kind).count) {
      refuse('the elements are not those of the mesh');
    }
    const straight = straightSpace(mesh, kind.shape, kind.order);
    const numbers = integersAt(elementToNode);
    if (numbers.some((node, at) => node !== straight.elementToNode[at]))
      refuse('the elements do not share their nodes as the mesh does');
    return { ...kind, nodes: valuesAt(nodes, 'the list of nodes', straight.nodes.length), elementToNode: numbers };
  }
  const elements = stored.elements && elementsFrom(stored.elements);
  if (dimension === 1 && !elements) refuse('the elements are missing');
  const nodeCount = (elements?.nodes ?? mesh.coordinates).length / dimension;
  if (
    summary.elements !== (elements ? elementCount({ mesh, ...elements }) : cellCount(mesh)) ||
    summary.vertices !== vertexCount(mesh)
  ) {
    refuse('the summary is not that of the mesh');
  }
  const fields = Object.fromEntries(
    stored.fields.map(({ name, values }) => [name, valuesAt(values, `the field ${name}`, nodeCount)]),
  );
  if (!fields.u) refuse('the field u is missing');
  return {
    ...{ index, summary, progress, fields, readings, patchFluxes: new Map(stored.patchFluxes) },
    ...(elements && { elements }),
    ...(errorBars && { errorBars }),
    mesh: { ...mesh, neighbours: cellNeighbours(mesh) },
    indicator: valuesAt(stored.indicator, 'the indicator', summary.elements),
    outputs: readings.filter((reading) => 'value' in reading),
  };
}
