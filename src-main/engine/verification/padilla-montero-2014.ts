/** The mixed method for a value and its gradient. */
import aerofoil from '../../../samples/aerofoil.json';
import type { Cycle } from '../../../src-shared/results.ts';
import { denseOf } from '../algebra/sparse-matrix.ts';
import { Assembler } from '../elements/assembler.ts';
import { squaresOnElements } from '../outputs/on-elements.ts';
import { mixedForm } from '../physics/transport/methods/mixed.ts';
import { spaceOn } from '../solving/method.ts';
import {
  agreeing,
  atMost,
  between,
  modelOf,
  near,
  runProject,
  runModel,
  scalarOutput,
  worst,
  type Benchmark,
} from './checks.ts';
import { gridMesh } from '../mesh/grid.ts';
import type { Mesh } from '../../../src-shared/mesh.ts';
import { ends, nodalErrors, nodesOf, onGrid, UNIT_TRIANGLE, valueAt } from './grids.ts';

const SPEED = 'hypot(dudx, dudy)';
const POTENTIAL = 'x + x/(x^2 + y^2)';
const laplace = { format: 1, physics: { type: 'transport', diffusion: 1 } };

const TABLE: [method: string, diffusion: number, ...values: number[]][] = [
  ['galerkin', 0.1, 0.099966, 0.495902, 0.688904, 0.566678],
  ['mixed-original', 0.1, 0.100521, 0.499126, 0.65399, 0.593364, -8.075922],
  ['mixed', 0.1, 0.099942, 0.494442, 0.669411, 0.585073, -8.177145],
  ['galerkin', 0.01, 0.144119, 0.651659, 0.36536, 1.596079],
  ['mixed-original', 0.01, -0.030141, 0.320697, 0.886234, 0.928167, -28.855291],
  ['mixed', 0.01, 0.1, 0.500122, 0.780282, 1.02777, -29.629147],
];

const rod = (method: string, diffusion: number): Promise<Cycle> =>
  runProject({
    ...onGrid([10]),
    physics: { type: 'transport', velocity: [1], diffusion, source: 1 },
    boundaries: ends(0, 0),
    discretization: { method, tau: 'optimal' },
  });

/** From radius 1 (label 0) to 5 (label 1): a grid whose last row of vertices is its first. */
function annulus(angles: number): Mesh {
  const grid = gridMesh(angles / 4, angles, (x, y) => [Math.cos, Math.sin].map((own) => 5 ** x * own(2 * Math.PI * y)));
  const joined = (vertices: Int32Array): Int32Array => vertices.map((vertex) => vertex % ((angles / 4 + 1) * angles));
  return {
    ...{ ...grid, coordinates: grid.coordinates.slice(0, 2 * (angles / 4 + 1) * angles), cells: joined(grid.cells) },
    ...{ facets: joined(grid.facets.subarray(0, 4 * angles)), facetLabels: grid.facetLabels.slice(0, 2 * angles) },
  };
}

const patch: Benchmark = async function* () {
  for (const [type, d] of [
    ['rectangle', 2],
    ['box', 3],
  ] as const) {
    const slopes = [2, -1, 0.5].slice(0, d);
    const cycle = await runProject({
      ...{ ...laplace, discretization: { method: 'mixed' }, adaptation: { metric: 'none', elements: 150 * d } },
      geometry: { shapes: [{ name: 'b', type, from: slopes.map(() => 0), to: [1, 0.7, 0.9].slice(0, d) }] },
      boundaries: [
        { on: ['*'], type: 'value', value: d === 2 ? '2*x - y' : '2*x - y + z/2' },
        { on: ['b.xmax'], type: 'flux', value: 2 },
      ],
    });
    const errors = [
      nodalErrors(cycle, (...point) => point.reduce((sum, x, i) => sum + slopes[i] * x, 0)),
      ...slopes.map((slope, i) => nodalErrors(cycle, () => slope, `dud${'xyz'[i]}`)),
    ];
    yield {
      check: `Patch test in ${d}D: error of value and gradient`,
      computed: worst(errors.flat()),
      ...atMost(1e-10),
    };
  }
};

const cylinder: Benchmark = async function* () {
  const probes = [
    [0, 1],
    [1, 0],
  ].map((at, i) => ({ name: `p${i}`, type: 'probe', of: SPEED, at }));
  const errors: number[] = [];
  for (const [method, angles, ...speeds] of [
    ['galerkin', 64, 1.92873, 0.11116],
    ['mixed', 64, 1.99678, 0.01211],
    ['mixed', 128],
  ] as const) {
    const model = await modelOf(
      {
        ...laplace,
        geometry: { file: 'mesh' },
        mesh: { use: 'fixed' },
        boundaries: [{ on: ['1'], type: 'value', value: POTENTIAL }],
        discretization: { method },
        outputs: probes,
      },
      {},
      annulus(angles),
    );
    const cycle = runModel(model);
    if (speeds.length > 0)
      yield agreeing(
        `Annulus, ${method}: speeds at the top and the tail`,
        probes.map(({ name }) => scalarOutput(cycle, name)),
        speeds,
        1e-4,
      );
    if (method !== 'mixed') continue;
    const gaps = [
      nodalErrors(cycle, (x, y) => 1 + (y * y - x * x) / (x * x + y * y) ** 2, 'dudx'),
      nodalErrors(cycle, (x, y) => (-2 * x * y) / (x * x + y * y) ** 2, 'dudy'),
    ];
    errors.push(
      Math.sqrt(
        gaps
          .flatMap((own) => [...squaresOnElements(spaceOn(model, cycle.mesh), Float64Array.from(own))])
          .reduce((a, b) => a + b),
      ),
    );
  }
  yield {
    check: 'Annulus: L2 error of the velocity, 128 angles over 64',
    computed: errors[1] / errors[0],
    ...atMost(1 / 3.5),
  };

  const walls = await Promise.all(
    ['mixed', 'galerkin'].map((method) =>
      runProject({
        ...{ ...laplace, discretization: { method }, adaptation: { metric: 'none', elements: 6000 } },
        geometry: {
          shapes: [
            { name: 'tank', type: 'rectangle', from: [-3, -3], to: [3, 3] },
            { name: 'post', type: 'disk', center: [0, 0], radius: 1, operation: 'subtract' },
          ],
        },
        boundaries: [{ on: ['tank'], type: 'value', value: POTENTIAL }],
        outputs: [{ name: 'error', type: 'maximum', of: `abs(${SPEED} - 2*abs(y))`, on: ['post'] }],
      }),
    ),
  );
  const edges = nodesOf(walls[0]).filter((point) => Math.hypot(...point) < 1 + 1e-9).length;
  const [mixed, averaged] = walls.map((cycle) => scalarOutput(cycle, 'error'));
  yield {
    check: `Cylinder with ${edges} edges: surface error, mixed over averaged`,
    computed: edges >= 64 ? mixed / averaged : NaN,
    ...atMost(1 / 3),
  };

  const noses = await Promise.all(
    ['mixed', 'galerkin'].map(async (method) =>
      scalarOutput(
        await runProject(aerofoil, { 'discretization.method': method, 'adaptation.elements': 3000 }),
        'nose',
      ),
    ),
  );
  yield { check: 'NACA 0012: speed at the nose, mixed over averaged', computed: noses[0] / noses[1], ...between(0, 1) };
};

export const padillaMontero2014: Benchmark = async function* () {
  for (const [method, diffusion, ...expected] of TABLE) {
    const cycle = await rod(method, diffusion);
    const computed = [
      ...[0.1, 0.5, 0.8, 0.9].map((x) => valueAt(cycle, [x])),
      ...(method === 'galerkin' ? [] : [valueAt(cycle, [1], 'dudx')]),
    ];
    yield agreeing(`1D table, ${method}, k = ${diffusion}`, computed, expected, 2e-6);
  }
  for (const k of [0.1, 0.01]) {
    yield {
      check: `SU, k = ${k}: nodal error`,
      computed: worst(nodalErrors(await rod('su', k), (x) => x - Math.expm1(x / k) / Math.expm1(1 / k))),
      ...atMost(1e-12),
    };
  }

  const model = await modelOf({ ...laplace, geometry: { file: 'mesh' } }, {}, UNIT_TRIANGLE);
  const assembler = new Assembler(spaceOn(model, UNIT_TRIANGLE), { fields: 3, complex: false });
  const dense = denseOf(assembler.assemble(mixedForm(assembler, model.problem, false)).matrix);
  // The paper's unknowns go field by field, and ours node by node.
  const order = [0, 3, 6, 1, 4, 7, 2, 5, 8];
  const rows = [
    0.1, -0.05, -0.05, -0.15, -0.15, -0.15, -0.15, -0.15, -0.15, -0.15, 0.15, 0, -0.2, 0.0875, -0.0375, -0.125, 0,
    0.125,
  ];
  yield agreeing(
    'Element matrix: two rows',
    [0, 1].flatMap((row) => order.map((column) => dense[9 * row + column])),
    rows,
    1e-12,
  );
  yield {
    check: 'Element matrix: asymmetry',
    computed: worst(dense.map((entry, at) => entry - dense[9 * (at % 9) + Math.floor(at / 9)])),
    ...atMost(1e-12),
  };

  yield* patch();
  yield* cylinder();

  const study = { type: 'transient', end: 0.5, initial: 'sin(pi*x)', theta: 0.5, frames: 1 };
  const physics = { type: 'transport', velocity: [1], diffusion: 0.3 };
  const [coarse, fine, settled] = await Promise.all(
    [0.025, 0.0125, 0.0005].map((step) =>
      runProject({
        ...onGrid([10]),
        physics,
        boundaries: ends(0, 0),
        study: { ...study, step },
        discretization: { tau: 'codina' },
      }),
    ),
  );
  const gap = ({ fields }: Cycle): number => worst(fields.u.map((u, node) => u - settled.fields.u[node]));
  yield {
    check: 'Crank-Nicolson: fall of the time error when the step is halved',
    computed: gap(coarse) / gap(fine),
    ...near(4, 0.4),
  };
};
