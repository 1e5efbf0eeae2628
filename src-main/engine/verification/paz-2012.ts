/** Products of tensors, after Paz et al. (2012), and the assembly of species that uses them. */
import { ElementValues } from '../elements/element-values.ts';
import { gridMesh } from '../mesh/grid.ts';
import { assembleSpecies } from '../physics/species/solver.ts';
import type { SpeciesSystem } from '../physics/species/system.ts';
import { TransportPoint } from '../physics/transport/general/point.ts';
import { streamlineAt } from '../physics/transport/methods/survey.ts';
import { timeScale } from '../physics/transport/methods/time-scales.ts';
import { spaceOn } from '../solving/method.ts';
import { generalKernel, MOST_UNROLLED, unrolledKernel, type Kernel, type Sizes } from '../tensors/kernels.ts';
import { planOf, type Labels, type Strategy } from '../tensors/plan.ts';
import { Product } from '../tensors/product.ts';
import { Tensor } from '../tensors/tensor.ts';
import { useThreads } from '../threads/helpers.ts';
import { agreeing, atMost, modelOf, near, runProject, seeded, worst, type Benchmark } from './checks.ts';
import { ends, nodalErrors, onGrid, UNIT_TRIANGLE } from './grids.ts';

const STRATEGIES: Strategy[] = ['natural', 'heuristic', 'optimal'];
const RESIDUAL = [[1, -1], [-1, 2, -2], [-2, -3], [-3]];
const JACOBIAN = [
  [1, -1],
  [-1, 2, -2],
  [-2, -3],
  [-3, 3, 4],
];

/** Tables 1 and 2: the axes, nodes and fields, then the counts of (18) and of (19) by strategy. */
const COUNTS = [
  '1 2 1 12 8 8 16 14 14',
  '1 2 3 180 84 48 360 360 234',
  '1 2 10 4800 840 440 12400 12400 6800',
  '2 3 1 24 18 18 36 34 34',
  '2 3 4 672 272 144 1728 1728 1600',
  '2 3 10 7800 2520 720 25200 25200 19600',
  '2 4 1 32 22 22 56 52 52',
  '2 4 4 896 352 160 2816 2816 2304',
  '2 4 10 10400 3360 760 41600 41600 26400',
  '3 4 1 40 32 32 64 62 62',
  '3 4 5 1800 770 320 5600 5600 5350',
  '3 4 10 11200 2840 1040 42400 42400 39600',
  '3 8 1 80 56 56 192 182 182',
  '3 8 5 3600 440 440 19200 17950 16350',
  '3 8 10 22400 5480 1280 148800 148800 92400',
].map((row) => row.split(' ').map(Number));

type Extents = ReadonlyMap<number, number>;

const extentsOf = ([axes, nodes, fields]: number[]): Extents =>
  new Map([[-1, axes], [1, nodes], [3, nodes], ...[2, 4, -2, -3].map((label): [number, number] => [label, fields])]);

/** Random factors, half of them views into larger tensors, and a result of zeros. */
function tensorsOf(labels: Labels[], extents: Extents, random: () => number): Tensor[] {
  const shapeOf = (own: Labels): number[] => own.map((label) => extents.get(label) as number);
  const factors = labels.map((own) => {
    const axis = random() < 0.5 ? Math.floor(random() * (own.length + 1)) : -1;
    const whole = new Tensor(axis < 0 ? shapeOf(own) : shapeOf(own).toSpliced(axis, 0, 2));
    whole.data.forEach((_, i) => (whole.data[i] = random() + 0.5));
    return axis < 0 ? whole : whole.at(axis, 1);
  });
  return [
    new Tensor(
      shapeOf(
        labels
          .flat()
          .filter((label) => label > 0)
          .sort((a, b) => a - b),
      ),
    ),
    ...factors,
  ];
}

/** The largest relative difference of any strategy from plain nested loops. */
function gapFromLoops(labels: Labels[], extents: Extents, random: () => number): number {
  const [sums, ...factors] = tensorsOf(labels, extents, random);
  const [all, index] = [[...new Set(labels.flat())], new Map<number, number>()];
  const placeIn = ({ strides, offset }: Tensor, own: Labels): number =>
    own.reduce((at, label, axis) => at + strides[axis] * (index.get(label) as number), offset);
  function loop(depth: number): void {
    if (depth < all.length)
      for (let i = 0; i < (extents.get(all[depth]) as number); i++) loop((index.set(all[depth], i), depth + 1));
    else
      sums.data[
        placeIn(
          sums,
          sums.shape.map((_, axis) => axis + 1),
        )
      ] += factors.reduce((product, own, k) => product * own.data[placeIn(own, labels[k])], 1);
  }
  loop(0);
  return worst(
    STRATEGIES.map((strategy) => {
      const result = new Tensor(sums.shape);
      new Product(labels, { strategy }).addTo(result, 1, ...factors);
      return worst(result.data.map((value, i) => value / sums.data[i] - 1));
    }),
  );
}

function randomNetwork(random: () => number): [Labels[], Extents] {
  const below = (count: number): number => Math.floor(random() * count);
  const labels = Array.from({ length: 2 + below(6) }, (): number[] => []);
  const put = (k: number, label: number): unknown => labels[k].splice(below(labels[k].length + 1), 0, label);
  for (let label = below(4); label > 0; label--) put(below(labels.length), label);
  for (let label = -below(6); label < 0; label++) {
    const first = below(labels.length);
    for (const k of [first, (first + 1 + below(labels.length - 1)) % labels.length]) put(k, label);
  }
  return [labels, new Map(labels.flat().map((label) => [label, 1 + below(4)]))];
}

function kernelGap(random: () => number): number {
  const [a, b] = [0, 1].map(() => new Float64Array(MOST_UNROLLED ** 2).map(random));
  return worst(
    Array.from({ length: 4 * MOST_UNROLLED ** 3 }, (_, at) => {
      const [rows, inner, columns] = [0, 1, 2].map(
        (k) => 1 + (Math.floor((at >> 2) / MOST_UNROLLED ** k) % MOST_UNROLLED),
      );
      const [unrolled, general] = [unrolledKernel, generalKernel].map((make) => {
        const c = new Float64Array(rows * columns);
        make({ rows, inner, columns, transposed: [Boolean(at & 1), Boolean(at & 2)] })(a, b, c);
        return c;
      });
      return worst(unrolled.map((value, i) => value - general[i]));
    }),
  );
}

const species = (velocity: number[], names = ['A']): object => ({
  type: 'species',
  velocity,
  species: names.map((name) => ({ name, diffusion: 0.01 })),
});
const onMesh = { format: 1, geometry: { file: 'mesh' }, discretization: { tau: 'upwind' } };

const assembly: Benchmark = async function* () {
  const physics = { ...species([1, 0.3], ['A', 'B']), reactions: [{ from: 'A', to: 'B', rate: '1 + x' }] };
  // A smaller mesh would not be shared between threads.
  const model = await modelOf({ ...onMesh, physics }, {}, gridMesh(125, 125));
  const assemble = (threads: number): Float64Array => {
    useThreads(threads);
    return assembleSpecies(spaceOn(model, model.domain.mesh), model.species as SpeciesSystem, model.discretization)
      .matrix.values;
  };
  const before = Product.planned;
  const alone = assemble(1);
  yield {
    check: 'Plans made for the 7 products of 31,250 elements',
    computed: Product.planned - before,
    ...near(7, 0),
  };
  yield {
    check: 'Difference of the matrices on 1 and 2 threads',
    computed: worst(assemble(2).map((entry, at) => entry - alone[at])),
    ...atMost(1e-13),
  };

  for (const [velocity, ...expected] of [
    [[1, 0], 1, 0.5],
    [[1, 1], Math.SQRT1_2, 0.25],
  ] as const) {
    const own = await modelOf({ ...onMesh, physics: species([...velocity]) }, {}, UNIT_TRIANGLE);
    const point = new TransportPoint(
      new ElementValues(spaceOn(own, UNIT_TRIANGLE)).moveTo(0),
      own.problem.coefficients,
      false,
    );
    point.sample({ u: new Float64Array(3), time: 0 });
    point.values.at(0);
    point.at(0);
    yield agreeing(
      `h and tau for the velocity (${velocity})`,
      [streamlineAt(point).length, timeScale('upwind', point)()],
      expected,
      1e-6,
    );
  }
  const rod = await runProject({ ...onMesh, ...onGrid([10]), physics: species([1]), boundaries: ends(0, 1) });
  yield {
    check: 'Full upwinding in 1D: nodal error',
    computed: worst(nodalErrors(rod, (x) => (11 ** (10 * x) - 1) / (11 ** 10 - 1))),
    ...atMost(1e-7),
  };
};

export const paz2012: Benchmark = async function* () {
  const counts = COUNTS.flatMap((row) =>
    [RESIDUAL, JACOBIAN].flatMap((labels) =>
      STRATEGIES.map((strategy) => planOf(labels, extentsOf(row), strategy).cost),
    ),
  );
  yield agreeing(
    'Operation counts of Tables 1 and 2',
    counts,
    COUNTS.flatMap((row) => row.slice(3)),
    0,
  );
  const trees = [
    [3, 4, 5],
    [3, 8, 5],
  ].map((sizes) => String(planOf(JACOBIAN, extentsOf(sizes)).steps));
  yield { check: 'Best trees of (19) for 4 and 8 nodes', computed: new Set(trees).size, ...near(2, 0) };

  const [random, extents] = [seeded(2012), extentsOf([3, 8, 5])];
  let multiplications = 0;
  const kernel =
    ({ rows, inner, columns }: Sizes): Kernel =>
    () =>
      void (multiplications += rows * inner * columns);
  const [product, [result, ...factors]] = [new Product(JACOBIAN, { kernel }), tensorsOf(JACOBIAN, extents, random)];
  product.addTo(result, 1, ...factors);
  yield { check: 'Multiplications of an instrumented run', computed: multiplications, ...near(16350 / 2, 0) };
  const refusals = [new Tensor([4, 3]), new Tensor([2, 8, 3]).at(0, 1)].filter((other) => {
    try {
      product.addTo(result, 1, ...factors.with(0, other));
      return false;
    } catch {
      return true;
    }
  });
  yield { check: 'Replays with another shape or view that are refused', computed: refusals.length, ...near(2, 0) };

  const networks = [
    ...[RESIDUAL, JACOBIAN].map((labels): [Labels[], Extents] => [labels, extentsOf([2, 3, 4])]),
    ...Array.from({ length: 200 }, () => randomNetwork(random)),
  ];
  yield {
    check: '(18), (19) and 200 random products against nested loops',
    computed: worst(networks.map(([labels, own]) => gapFromLoops(labels, own, random))),
    ...atMost(1e-12),
  };
  yield { check: 'Unrolled kernels against the general one', computed: kernelGap(random), ...atMost(1e-13) };
  yield* assembly();
};
