import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Assembler } from '../../src-main/engine/elements/assembler.ts';
import { ConstrainedSolver } from '../../src-main/engine/elements/constrained.ts';
import { curvedSpace } from '../../src-main/engine/elements/curving.ts';
import { ElementValues } from '../../src-main/engine/elements/element-values.ts';
import { Locator } from '../../src-main/engine/elements/locator.ts';
import { project } from '../../src-main/engine/elements/projection.ts';
import { referenceElement } from '../../src-main/engine/elements/reference.ts';
import { elementCount, nodeCount, straightSpace } from '../../src-main/engine/elements/space.ts';
import { Sizer } from '../../src-main/engine/adaptation/sizing.ts';
import { gridMesh } from '../../src-main/engine/mesh/grid.ts';
import { meshVolume } from '../../src-main/engine/mesh/measures.ts';
import { checkMesh } from '../../src-main/engine/mesh/validity.ts';
import { recoverDerivatives } from '../../src-main/engine/metric/derivatives.ts';
import { drawingOf } from '../../src-main/engine/plots/drawn.ts';
import { loadGeometry } from '../../src-main/engine/project/load.ts';

const KINDS = ['line', 'triangle', 'quadrilateral', 'tetrahedron'].flatMap((shape) =>
  [1, 2, 3, 4, 5].slice(0, shape === 'tetrahedron' ? 3 : 5).map((order) => ({ shape, order })),
);

const fieldOn = ({ nodes, mesh: { dimension: d } }, formula) =>
  new Float64Array(nodes.length / d).map((_, i) => formula(...nodes.subarray(d * i, d * (i + 1))));

function integral(space, field, label?) {
  const values = new ElementValues(space);
  let sum = 0;
  for (let element = 0; element < elementCount(space); element++) {
    values.moveTo(element);
    if (label === undefined || label === values.label)
      values.dx.forEach((dx, q) => (sum += dx * values.valueOf(field, q)));
  }
  return sum;
}

async function spaceIn(shapes, elements, order, known = true) {
  const domain = await loadGeometry({ text: JSON.stringify({ format: 1, geometry: { shapes } }), fileName: 'a.json' });
  const { mesh } = new Sizer(domain, { metric: 'none', estimator: 'tau' }).uniform(domain.mesh, {
    elements,
    full: true,
  });
  const straight = straightSpace(mesh, mesh.dimension === 2 ? 'triangle' : 'tetrahedron', order);
  return curvedSpace(straight, known ? domain.patchShapes : new Map());
}
const disk = { name: 'disk', type: 'disk', center: [0, 0], radius: 1 };
const ball = { name: 'ball', type: 'sphere', center: [0, 0, 0], radius: 1 };

test.for(KINDS)('the basis of order $order on a $shape is nodal, and has the derivatives that it states', (kind) => {
  const reference = referenceElement(kind);
  const { count: n, dimension: d } = reference;
  reference
    .tabulate(reference.nodes)
    .values.forEach((value, i) => expect(value).toBeCloseTo(Number(i % (n + 1) === 0), 11));
  const [point, step] = [[0.21, 0.33, 0.17].slice(0, d), 1e-6];
  const at = (axis, shift) => reference.tabulate(Float64Array.from(point, (x, i) => x + (i === axis ? shift : 0)));
  for (let axis = 0; axis < d; axis++) {
    const [here, below, above] = [0, -step, step].map((shift) => at(axis, shift));
    const slope = (key, i) => (above[key][i] - below[key][i]) / (2 * step);
    for (let i = 0; i < n; i++) expect(here.gradients[n * axis + i]).toBeCloseTo(slope('values', i), 5);
    for (let i = 0; i < n * d; i++) expect(here.hessians[n * d * axis + i]).toBeCloseTo(slope('gradients', i), 4);
  }
});

test('neighbours share their nodes', () => {
  for (const shape of ['triangle', 'quadrilateral']) {
    for (const order of [1, 2, 3, 4])
      expect(nodeCount(straightSpace(gridMesh(3, 2), shape, order))).toBe((3 * order + 1) * (2 * order + 1));
  }
});

describe('curved elements', () => {
  test.for([
    [disk, Math.PI, 2, true, 1e-5],
    [disk, Math.PI, 4, true, 1e-8],
    [disk, Math.PI, 3, false, 1e-4],
    [ball, (4 * Math.PI) / 3, 2, true, 1e-3],
    [ball, (4 * Math.PI) / 3, 3, true, 1e-3],
    [ball, (4 * Math.PI) / 3, 2, false, 3e-3],
  ])('fill the true shape (case %#)', async ([shape, measure, order, known, tolerance]) => {
    const space = await spaceIn([shape], shape === disk ? 200 : 1500, order, known);
    expect(Math.abs(meshVolume(space.mesh) / measure - 1)).toBeGreaterThan(4 * tolerance);
    expect(
      Math.abs(
        integral(
          space,
          fieldOn(space, () => 1),
        ) /
          measure -
          1,
      ),
    ).toBeLessThan(tolerance);
  });

  test('hold every point of the shape, also between a chord and its arc', async () => {
    const space = await spaceIn([disk, { ...disk, name: 'core', radius: 0.5 }], 150, 3);
    const [field, locator] = [fieldOn(space, (x, y) => 2 * x - y), new Locator(space)];
    const radius = fc.oneof(fc.double({ min: 0, max: 1, noNaN: true }), fc.constantFrom(0.499, 0.501, 0.9999));
    const holds = (r, turn) => {
      const [x, y] = [r * Math.cos(turn / 100), r * Math.sin(turn / 100)];
      expect(locator.find([x, y]).valueOf(field)).toBeCloseTo(2 * x - y, 10);
    };
    fc.assert(fc.property(radius, fc.integer({ min: 0, max: 628 }), holds), { seed: 1 });
  });

  test('are drawn as a valid mesh that follows them', async () => {
    for (const [space, cuts] of [
      [await spaceIn([disk], 100, 2), 4],
      [await spaceIn([ball], 1000, 2), 3],
    ]) {
      const { mesh, atVertices } = drawingOf(space, cuts);
      const measure = integral(
        space,
        fieldOn(space, () => 1),
      );
      expect(checkMesh(mesh)).toEqual([]);
      expect(Math.abs(meshVolume(mesh) - measure)).toBeLessThan(Math.abs(meshVolume(space.mesh) - measure) / 5);
      const misses = atVertices(fieldOn(space, (x) => x)).map((x, v) =>
        Math.abs(x - mesh.coordinates[mesh.dimension * v]),
      );
      expect(misses.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-14);
    }
  });
});

describe('the assembler', () => {
  const space = straightSpace(gridMesh(6, 6), 'quadrilateral', 4);
  const none = new Float64Array(25);

  /** The largest error of any unknown, with the true values on the boundary. */
  function errorOf(unknowns, atPoint, truth) {
    const assembler = new Assembler(space, unknowns);
    const system = assembler.assemble({
      element(values, local) {
        for (let q = 0; q < values.count; q++) {
          values.at(q);
          atPoint(values, local, values.dx[q], ...values.points.subarray(2 * q, 2 * q + 2));
        }
      },
    });
    const place = (i) => [...space.nodes.subarray(2 * Math.floor(i / assembler.width))].slice(0, 2);
    const exact = system.rhs.map((_, i) => truth(...place(i))[i % assembler.width]);
    const fixed = exact.map((value, i) => (place(i).some((x) => x === 0 || x === 1) ? value : NaN));
    const u = new ConstrainedSolver(space, system, fixed, { type: 'auto' }).solve(fixed.map((value) => value || 0));
    return Math.max(...u.map((value, i) => Math.abs(value - exact[i])));
  }

  test('couples two fields: -div grad a = b, -div grad b = f', () => {
    const terms = (values, local, dx, x, y) => {
      for (const field of [0, 1]) local.add(values, dx, none, values.gradients, { test: field, trial: field });
      local.add(values, -dx, values.basis, undefined, { test: 0, trial: 1 });
      local.addLoad(values, dx, 25 * Math.sin(x + 2 * y), undefined, { test: 1 });
    };
    expect(
      errorOf({ fields: 2, complex: false }, terms, (x, y) => [1, 5].map((c) => c * Math.sin(x + 2 * y))),
    ).toBeLessThan(1e-6);
  });

  test('takes complex values: a damped wave exp(ikx) with k = 5 + i, and the constant i', () => {
    const terms = (values, local, dx) => {
      local.add(
        values,
        dx,
        values.basis.map((value) => -24 * value),
        values.gradients,
      );
      local.add(values, -10 * dx, values.basis, undefined, { imaginary: true });
      local.addLoad(values, dx, 10);
      local.addLoad(values, dx, -24, undefined, { imaginary: true });
    };
    const wave = (x) => [Math.exp(-x) * Math.cos(5 * x), 1 + Math.exp(-x) * Math.sin(5 * x)];
    expect(errorOf({ fields: 1, complex: true }, terms, wave)).toBeLessThan(1e-5);
  });
});

test('the metric of order 2 is thin across a cubic, whatever its direction, and the error is that of interpolation', () => {
  const space = straightSpace(gridMesh(8, 8), 'triangle', 2);
  const cubic = (x, y) => (0.6 * x + 0.8 * y) ** 3 + x * y;
  const field = fieldOn(space, cubic);
  const { shapes, l2 } = recoverDerivatives(space, field);
  [0.36, 0.48, 0.64].forEach((entry, e) => expect(shapes[3 * 40 + e]).toBeCloseTo(entry, 2));
  const values = new ElementValues(space).moveTo(50);
  const square = values.dx.reduce(
    (sum, dx, q) => sum + dx * (values.valueOf(field, q) - cubic(...values.points.subarray(2 * q))) ** 2,
    0,
  );
  expect(l2[50] / Math.sqrt(square)).toBeCloseTo(1, 6);
});

describe('the transfer between meshes', () => {
  const box = { name: 'box', type: 'box', from: [0, 0, 0], to: [1, 1, 1] };
  const halves = [0, 0.4].map((x, i) => ({ name: `part${i}`, type: 'rectangle', from: [x, 0], to: [1, 1] }));
  const carry = (from, to, formula) =>
    project(
      from,
      to,
      [fieldOn(from, formula)],
      fieldOn(to, () => NaN),
    );
  const hill = (x, y) => Math.exp(-60 * ((x - 0.4) ** 2 + (y - 0.3) ** 2));

  test.for([
    [halves, 1],
    [halves, 3],
    [[disk], 1],
    [[disk], 2],
    [[box], 2],
  ])('keeps the integral over each region (case %#)', async ([shapes, order]) => {
    const [from, to] = [await spaceIn(shapes, 700, order), await spaceIn(shapes, 450, order)];
    const { fields, drift } = carry(from, to, hill);
    for (const label of new Set(from.mesh.cellLabels)) {
      expect(integral(to, fields[0], label) / integral(from, fieldOn(from, hill), label)).toBeCloseTo(1, 12);
    }
    expect(drift).toBeLessThan(1e-13);
  });

  test('leaves alone a field that both meshes hold, even where their chords differ', async () => {
    const [from, to] = [await spaceIn([disk], 700, 1), await spaceIn([disk], 200, 1)];
    for (const value of carry(from, to, () => 300).fields[0]) expect(value).toBeCloseTo(300, 9);
    const [fine, coarse] = [await spaceIn(halves, 700, 2), await spaceIn(halves, 200, 2)];
    const exact = fieldOn(coarse, (x, y) => x * y);
    carry(fine, coarse, (x, y) => x * y).fields[0].forEach((value, node) => expect(value).toBeCloseTo(exact[node], 11));
  });
});
