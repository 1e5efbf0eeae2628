/** Waves and pulses on a periodic interval, stepped by the solver itself. */
import { rangeOf } from '../elements/dense.ts';
import { TIME_SCALES } from '../physics/transport/methods/time-scales.ts';
import { amplification, stableMultiple, waveRatios, type StepNumbers } from '../time/waves.ts';
import { agreeing, atMost, near, runProject, worst, type Benchmark } from './checks.ts';
import { onGrid } from './grids.ts';

type Tau = 'galerkin' | keyof typeof TIME_SCALES;

interface Run {
  readonly cells: number;
  readonly diffusion: number;
  readonly tau: Tau;
  readonly courant: number;
  readonly theta?: number;
}

/** The values at the nodes, of which the last is the first again. */
async function march(
  { cells, diffusion, tau, courant, theta = 0.5 }: Run,
  initial: string,
  steps: number,
): Promise<Float64Array> {
  const { fields } = await runProject({
    ...onGrid([cells]),
    physics: { type: 'transport', velocity: [1], diffusion },
    boundaries: [{ on: ['g.xmin'], type: 'periodic', opposite: ['g.xmax'] }],
    study: { type: 'transient', initial, theta, step: courant / cells, end: (steps * courant) / cells, frames: 1 },
    discretization: tau === 'galerkin' ? { method: tau } : { tau },
  });
  return fields.u.subarray(0, cells);
}

/** g, from one step of the wave with four nodes to a period. */
const quarterWave = async (run: Run): Promise<number[]> =>
  [...(await march(run, `cos(${run.cells}*pi*x/2)`, 1))].slice(0, 2).map((u, i) => (i ? -u : u));

function numbersOf({ cells, diffusion, tau, courant, theta = 0.5 }: Run): StepNumbers {
  const along = { speed: 1, length: 1 / cells, diffusion, peclet: 1 / (2 * cells * diffusion) };
  return {
    courant,
    fourier: diffusion * courant * cells,
    upwinding: tau === 'galerkin' ? 0 : TIME_SCALES[tau](along) * cells,
    theta,
  };
}

const pulse = (shape: string): string => `abs(x - 0.2) < 0.1 + 1e-9 ? ${shape} : 0`;
const PROFILES = [
  pulse('(1 + cos(10*pi*(x - 0.2)))/2'),
  pulse('1 - abs(10*x - 2)'),
  pulse('1'),
  'exp(-160*(x - 0.2)^2)*sin(40*pi*x)',
];
const FINE = { cells: 100, diffusion: 1e-6 };
const startOf = (profile: string): Promise<Float64Array> =>
  march({ ...FINE, tau: 'galerkin', courant: 1e-9 }, profile, 1);

/** The tau, the Courant number and theta; the largest errors of the four profiles; the minima of the first and third. */
const TABLE: [Tau, number, number, number[], (number | undefined)[]][] = [
  ['yilmaz', 1, 0.5, [2.4466e-4, 9.9502e-4, 4.963e-3, 6.5785e-3], []],
  ['shakib-hughes', 0.5, 0.5, [2.3641e-2, 8.9444e-2, 0.41682, 0.9084], [-0.0183, undefined, -0.072]],
  ['raymond-garder', 0.5, 0.5, [2.2045e-2, 8.2193e-2, 0.44889, 0.95652], [-0.02151, undefined, -0.11089]],
  ['galerkin', 1, 0.5, [8.3345e-2, 0.1254, 0.5702, 0.9231], [-0.05955, undefined, -0.26249]],
  ['shakib-hughes', 0.5, 1, [0.3619, 0.39062, 0.47326, 0.93597], []],
];

export const yilmaz2016: Benchmark = async function* () {
  const wave: Run = { cells: 16, diffusion: 1 / 320, tau: 'shakib-hughes', courant: 0.5 };
  const speedOf = ([x, y]: number[], courant: number): number => -Math.atan2(y, x) / ((courant * Math.PI) / 2);
  const g = await quarterWave(wave);
  const [predicted] = waveRatios(numbersOf(wave), [Math.PI / 2]);
  yield agreeing('One Crank-Nicolson step of a wave: g', g, [0.5888295, -0.6380706], 1e-6);
  yield agreeing(
    "Its damping and speed, and the adviser's",
    [-Math.log(Math.hypot(...g)) / (0.025 * (Math.PI / 2) ** 2), speedOf(g, 0.5), predicted.damping, predicted.speed],
    [2.290315, 1.051073, 2.290315, 1.051073],
    1e-6,
  );
  yield agreeing(
    'One backward Euler step of a wave: g',
    await quarterWave({ ...wave, theta: 1 }),
    [0.5503733, -0.4102769],
    1e-6,
  );

  const explicit = (
    [
      ['galerkin', 1],
      ['galerkin', 2.5],
      ['shakib-hughes', 2.5],
      ['shakib-hughes', 10],
    ] as const
  ).map(([tau, peclet]): Run => ({ cells: 16, diffusion: 1 / (32 * peclet), tau, courant: 1, theta: 0 }));
  const limits = explicit.map((run) => stableMultiple(numbersOf(run)));
  yield agreeing('Forward Euler: limits of the Courant number', limits, [1 / 3, 0.4, 0.320456, 0.1], 1e-6);
  const isStable = (run: Run, courant: number): boolean =>
    Array.from({ length: 1000 }, (_, i) => (Math.PI * (i + 1)) / 1000).every(
      (phase) => Math.hypot(...amplification(numbersOf({ ...run, courant }), phase)) <= 1,
    );
  const sharp = explicit.filter((run, i) => isStable(run, 0.98 * limits[i]) && !isStable(run, 1.02 * limits[i]));
  yield { check: 'Forward Euler: limits that are sharp to 2%', computed: sharp.length, ...near(4, 0) };
  const short = { ...explicit[2], courant: 0.3 };
  yield agreeing(
    "Forward Euler: the solver's g against the adviser's",
    await quarterWave(short),
    amplification(numbersOf(short), Math.PI / 2),
    1e-5,
  );

  const starts = await Promise.all(PROFILES.map(startOf));
  for (const [tau, courant, theta, errors, minima] of TABLE) {
    const finals = await Promise.all(
      PROFILES.map((profile) => march({ ...FINE, tau, courant, theta }, profile, 50 / courant)),
    );
    const computed = finals.map((u, k) => worst([...u].map((value, i) => value - starts[k][(i + 50) % 100])));
    const lows = minima.flatMap((low, k) => (low === undefined ? [] : rangeOf(finals[k])[0]));
    const expected = [...errors, ...minima.filter((low) => low !== undefined)];
    yield agreeing(
      `Four pulses, ${tau} at C = ${courant} and theta = ${theta}: errors and minima`,
      [...computed, ...lows],
      expected,
      0.01,
      true,
    );
  }

  const speeds = await Promise.all(
    [0.9, 1, 1.1].map(async (courant) => speedOf(await quarterWave({ ...FINE, tau: 'yilmaz', courant }), courant)),
  );
  yield agreeing('Speed of a wave at C = 0.9, 1, 1.1', speeds, [1.036721, 1, 0.964168], 1e-6);
  yield {
    check: 'Maximum of the square at C = 0.9',
    computed: rangeOf(await march({ ...FINE, tau: 'yilmaz', courant: 0.9 }, PROFILES[2], 56))[1],
    ...near(1.2984, 0.002),
  };

  for (const [courant, shortest, peak] of [
    [1 / 30, 0, 0.788781],
    [0.5, -0.875, 0.791994],
    [1, -0.935484, 0.863598],
  ]) {
    const run: Run = { cells: 50, diffusion: 0.1, tau: 'galerkin', courant };
    const [[factor], u] = [
      await march(run, 'cos(50*pi*x)', 1),
      await march(run, 'abs(x - 0.5) <= 0.25 ? 1 : 0', Math.round(10 / courant)),
    ];
    yield agreeing(
      `Example 4.1 at C = ${courant.toPrecision(2)}: g(pi) and the maximum`,
      [factor, rangeOf(u)[1]],
      [shortest, peak],
      1e-5,
    );
    yield {
      check: `Example 4.1 at C = ${courant.toPrecision(2)}: relative change of the sum`,
      computed: u.reduce((a, b) => a + b) / 25 - 1,
      ...atMost(1e-10),
    };
  }
};
