/** The general equation of Oliveto and Sanchez Sarmiento (1978), by Galerkin with coefficients at the centroids. */
import oceanGyre from '../../../samples/ocean-gyre.json';
import rocketGrain from '../../../samples/rocket-grain.json';
import type { Mesh } from '../../../src-shared/mesh.ts';
import type { Cycle, LineProfile } from '../../../src-shared/results.ts';
import { denseOf } from '../algebra/sparse-matrix.ts';
import { equationsOn } from '../solving/method.ts';
import { agreeing, atMost, modelOf, near, runProject, scalarOutput, within, worst, type Benchmark } from './checks.ts';
import { ends, held, nodalErrors, nodesOf, onGrid, UNIT_TRIANGLE, valueAt } from './grids.ts';

const discretization = { method: 'galerkin', quadrature: 1 };

const solve = (cells: number[], grid: object, physics: object, boundaries: object[]): Promise<Cycle> =>
  runProject({
    ...onGrid(cells, { shape: 'triangle', ...grid }),
    physics: { type: 'general', ...physics },
    boundaries,
    discretization,
  });

function stommel(x: number): number {
  const [a, b] = [1, -1].map((sign) => sign * Math.sqrt(2525) - 50);
  const p = (1 - Math.exp(b)) / (Math.exp(a) - Math.exp(b));
  return 40 * (p * Math.exp(a * x) + (1 - p) * Math.exp(b * x) - 1);
}

async function elementMatrix(mesh: Mesh): Promise<number[]> {
  const model = await modelOf(
    { format: 1, geometry: { file: 'mesh' }, physics: { type: 'general', b: [2, 3], a: [6, 12] }, discretization },
    {},
    mesh,
  );
  const { assembler, form } = equationsOn(model, mesh);
  return [...denseOf(assembler.assemble(form({ u: new Float64Array(3), time: 0 })).matrix)];
}

/** (36) on the real axis. */
const mapped = (rho: number): number => 0.8803 * rho + 0.1461 / rho ** 7 - 0.02642 / rho ** 15;

const rocket: Benchmark = async function* () {
  const { parameters } = rocketGrain;
  const radii = (
    await runProject({
      ...rocketGrain,
      outputs: ['inner', 'outer'].map((name) => ({ name, type: 'maximum', of: name })),
    })
  ).outputs;
  yield agreeing(
    'Rocket grain: radii of the interface and the case',
    radii.map(({ value }) => Number(value)),
    [2.7474, 2.7819],
    2e-4,
  );
  const widths: number[] = [];
  for (const eta of [parameters.eta, 0.05, 0.1]) {
    const cycle = await runProject(rocketGrain, { eta });
    const front = nodesOf(cycle).filter((_, node) => cycle.fields.u[node] === 1);
    if (widths.length === 0)
      yield {
        check: 'Rocket grain: distance of the front from (34)',
        computed: front.length > 10 ? worst(front.map(([rho, t]) => mapped(rho) - mapped(1) - t)) : NaN,
        ...atMost(1e-6),
      };
    const { distance, values } = cycle.outputs.find(({ name }) => name === 'profile')?.value as LineProfile;
    widths.push(
      distance[values.findLastIndex((value) => (value ?? 0) > 0.1)] -
        distance[values.findIndex((value) => value !== null)],
    );
  }
  yield {
    check: 'Rocket grain: times that the heated layer thickens, eta = 0.02, 0.05, 0.1',
    computed: widths.filter((own, i) => own > widths[i - 1]).length,
    ...near(2, 0),
  };
};

export const oliveto1978: Benchmark = async function* () {
  yield agreeing('Element matrix', await elementMatrix(UNIT_TRIANGLE), [5.5, -2, -3.5, 2, 0, -2, 1.5, -1, -0.5], 1e-12);

  const graded = { to: [24, 0.2 * Math.PI], map: ['x < 5 ? x/100 : (x - 4)/20', 'y'] };
  const ocean = await solve([24, 20], graded, { b: [1, 1], a: [100, 0], g: 'sin(5*y)' }, [held('*', 0)]);
  const stations = Array.from({ length: 19 }, (_, i) => (i + 1) / 20);
  const found = stations.map((x) => 1000 * valueAt(ocean, [x, 0.1 * Math.PI]));
  yield agreeing("Stommel's ocean: 19 stations", found, stations.map(stommel), 0.005, true);
  yield agreeing("Stommel's ocean: x = 0.05 and 0.5", [found[0], found[9]], [-8.40899, -4.69481], 1e-4);
  const adapted = await runProject(oceanGyre);
  yield {
    check: "Stommel's ocean, adapted: minimum",
    computed: 1000 * scalarOutput(adapted, 'strongest'),
    ...near(-8.382, 0.02),
  };
  yield {
    check: "Stommel's ocean, adapted: its place",
    computed: nodesOf(adapted)[adapted.fields.u.indexOf(Math.min(...adapted.fields.u))][0],
    ...near(0.047, 0.005),
  };

  for (const [cells, error, middle] of [
    [20, 9.93e-4, 0.372299],
    [40, 2.49e-4, 0.372605],
  ]) {
    const known = 'exp(x + y/2)';
    const physics = { b: ['1 + x', '2 + y'], a: ['y', '-x'], g: `(3 + x/2 + 5*y/4)*${known}` };
    const varied = await solve([cells, cells], {}, physics, [
      held('*', known),
      { on: ['g.xmax'], type: 'flux', value: `2*${known}` },
    ]);
    yield {
      check: `Variable coefficients and a flux on ${cells}^2: nodal error`,
      computed: worst(nodalErrors(varied, (x, y) => Math.exp(x + y / 2))),
      ...within(error, 0.1),
    };
    const history = await solve([cells, cells], { to: [1, 0.1] }, { b: [1, 0], a: [0, -1] }, [
      held('ymin', 'sin(pi*x)'),
      ...ends(0, 0),
    ]);
    yield {
      check: `Space-time on ${cells}^2: u(0.5, 0.1)`,
      computed: valueAt(history, [0.5, 0.1]),
      ...near(middle, 2e-6),
    };
  }
  yield* rocket();
};
