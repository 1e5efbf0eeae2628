/** Problems whose outputs are known in closed form or from a series. Each output has its `known` value, and `norm` is
 * the L2 norm of `exact`. `tolerances` are those to ask for at orders 1 and 2, where the usual ones would take long.
 */
const rectangle = (name, from, to, operation = 'add') => ({ name, type: 'rectangle', from, to, operation });
const round =
  (type) =>
  (name, radius, operation = 'add') => ({
    name,
    type,
    center: type === 'disk' ? [0, 0] : [0, 0, 0],
    radius,
    operation,
  });
const [disk, sphere] = [round('disk'), round('sphere')];
const square = { shapes: [rectangle('square', [0, 0], [1, 1])] };
const cube = { shapes: [{ name: 'cube', type: 'box', from: [0, 0, 0], to: [1, 1, 1] }] };
const fixed = (on, value) => ({ on: [on], type: 'value', value });
const probe = (at, known) => ({ name: 'point', type: 'probe', at, known });
const flux = (on, known) => ({ name: 'flux', type: 'flux', on: [on], known });
const integral = (known, more = {}) => ({ name: 'integral', type: 'integral', known, ...more });
const odd = (term) => Array.from({ length: 2000 }, (_, i) => term(2 * i + 1, i % 2 ? -1 : 1)).reduce((a, b) => a + b);

/** x (1 - exp((x - 1)/a)) along each axis. */
function layers(axes, a) {
  const along = (x) => x * (1 - Math.exp((x - 1) / a));
  const mean = 1 / 2 - a + a * a * (1 - Math.exp(-1 / a));
  const factor = (x) => `(${x}*(1 - exp((${x} - 1)/a)))`;
  const source = axes
    .map((x) => axes.map((y) => (y === x ? `(1 + exp((${x} - 1)/a))` : factor(y))).join('*'))
    .join(' + ');
  const at = [1 - 2 * a, 0.4, 0.6].slice(0, axes.length);
  return {
    parameters: { a },
    geometry: axes.length === 2 ? square : cube,
    physics: { diffusion: 'a', velocity: axes.map(() => 1), source },
    boundaries: [fixed('*', 0)],
    exact: axes.map(factor).join('*'),
    norm: Math.sqrt(1 / 3 - 1.5 * a + 3.5 * a * a) ** axes.length,
    outputs: [
      integral(mean ** axes.length),
      flux(`${axes.length === 2 ? 'square' : 'cube'}.xmax`, mean ** (axes.length - 1)),
      probe(
        at,
        at.reduce((product, x) => product * along(x), 1),
      ),
    ],
  };
}

const corner = (x, y) => Math.hypot(x, y) ** (2 / 3) * Math.cos((2 / 3) * Math.atan2(y - x, -x - y));
const CORNER = 'hypot(x, y)^(2/3)*cos(2/3*atan2(y - x, -x - y))';
const INCLUSION = 'x^2 + y^2 < 0.25 ? 2/21*x : x*(1 - 19/21*0.25/(x^2 + y^2))';
const SLIT = 'sqrt((hypot(x, y) - x)/2)';

export const KNOWN_ANSWERS = {
  'outflow layers': layers(['x', 'y'], 1e-3),
  'reaction layer': {
    geometry: square,
    physics: { diffusion: 1e-4, reaction: 1, source: 'sin(pi*y)*(1 + 1e-4*pi^2)' },
    definitions: { k: 'sqrt(1e4 + pi^2)' },
    boundaries: ['xmin', 'ymin', 'ymax'].map((side) => fixed(`square.${side}`, 0)),
    exact: 'sin(pi*y)*(1 - exp(-k*x))',
    norm: 0.7018,
    outputs: [
      flux('square.xmin', (1e-4 * Math.sqrt(1e4 + Math.PI ** 2) * 2) / Math.PI),
      probe([0.01, 0.5], 1 - Math.exp(-0.01 * Math.sqrt(1e4 + Math.PI ** 2))),
    ],
  },
  'inner layer': {
    geometry: square,
    physics: {
      diffusion: [
        [0, 0],
        [0, 1e-4],
      ],
      velocity: [1, 0],
    },
    boundaries: [fixed('square.xmin', 'erf((y - 0.5)/sqrt(4e-4*0.05))')],
    exact: 'erf((y - 0.5)/sqrt(4e-4*(x + 0.05)))',
    norm: 0.9885,
    outputs: [probe([0.95, 0.51], 0.5204998778130465)],
  },
  're-entrant corner': {
    geometry: { shapes: [rectangle('plate', [-1, -1], [1, 1]), rectangle('notch', [0, 0], [2, 2], 'subtract')] },
    physics: { diffusion: 1 },
    boundaries: [fixed('plate', CORNER), fixed('notch', 0)],
    exact: CORNER,
    norm: 1.0414,
    outputs: [probe([-0.05, -0.02], corner(-0.05, -0.02)), flux('notch', 2)],
  },
  'end of a cold wall': {
    geometry: {
      shapes: [
        {
          name: 'plate',
          type: 'polygon',
          points: [
            [-1, 0],
            [0, 0],
            [1, 0],
            [1, 1],
            [-1, 1],
          ],
        },
      ],
    },
    physics: { diffusion: 1 },
    boundaries: [2, 3, 4, 5].map((side) => fixed(`plate.${side}`, SLIT)),
    exact: SLIT,
    norm: 0.8748,
    outputs: [flux('plate.2', 1), probe([-0.3, 0], Math.sqrt(0.3))],
  },
  torsion: {
    geometry: square,
    physics: { diffusion: 1, source: 1 },
    boundaries: [fixed('*', 0)],
    outputs: [
      {
        name: 'peak',
        type: 'maximum',
        known: 1 / 8 - odd((n, sign) => (4 * sign) / ((n * Math.PI) ** 3 * Math.cosh((n * Math.PI) / 2))),
      },
      integral(1 / 12 - odd((n) => (16 * Math.tanh((n * Math.PI) / 2)) / (n * Math.PI) ** 5)),
    ],
  },
  'round inclusion': {
    geometry: { shapes: [rectangle('plate', [-1, -1], [1, 1]), disk('core', 0.5)] },
    physics: { diffusion: 1, regions: { core: { diffusion: 20 } } },
    boundaries: [fixed('*', INCLUSION)],
    exact: INCLUSION,
    norm: 0.8287,
    outputs: [probe([0.3, 0.1], (2 / 21) * 0.3), integral(((2 / 21) ** 2 * Math.PI) / 64, { of: 'u^2', in: ['core'] })],
  },
  chequerboard: {
    geometry: {
      shapes: [
        rectangle('plate', [-1, -1], [1, 1]),
        rectangle('first', [0, 0], [1, 1]),
        rectangle('third', [-1, -1], [0, 0]),
      ],
    },
    physics: { diffusion: 10, regions: { plate: { diffusion: 1 } } },
    boundaries: [
      { on: ['plate.xmin', 'third.xmin'], type: 'value', value: 1 },
      { on: ['plate.xmax', 'first.xmax'], type: 'value', value: 0 },
    ],
    outputs: [{ ...flux('', Math.sqrt(10)), on: ['plate.xmax', 'first.xmax'] }],
  },
  'lagged pipe': {
    geometry: { shapes: [disk('wool', 2), disk('steel', 1.2), disk('bore', 1, 'subtract')] },
    physics: { diffusion: 0.05, regions: { steel: { diffusion: 40 } } },
    boundaries: [fixed('bore', 1), { on: ['wool'], type: 'convective', coefficient: 0.5, ambient: 0 }],
    outputs: [flux('wool', (2 * Math.PI) / (Math.log(1.2) / 40 + Math.log(2 / 1.2) / 0.05 + 1))],
  },
  'eccentric tubes': {
    geometry: { shapes: [disk('outer', 1), { ...disk('inner', 0.3, 'subtract'), center: [0.6, 0] }] },
    physics: { diffusion: 1 },
    boundaries: [fixed('outer', 0), fixed('inner', 1)],
    outputs: [flux('inner', (-2 * Math.PI) / Math.acosh((1 + 0.09 - 0.36) / 0.6))],
  },
  'suction on a cylinder': {
    tolerances: [2e-2, 1e-3],
    geometry: { shapes: [disk('outer', 2), disk('inner', 1, 'subtract')] },
    physics: { diffusion: 2e-3, velocity: ['-x/(x^2 + y^2)', '-y/(x^2 + y^2)'] },
    boundaries: [fixed('outer', 0), fixed('inner', 1)],
    outputs: [integral((2 * Math.PI) / 498), probe([0, 1.002], 1.002 ** -500)],
  },
  'conductivity rising with u': {
    geometry: square,
    physics: { diffusion: 'exp(u)' },
    boundaries: [fixed('*', 'log(1 + 20*x*y)')],
    exact: 'log(1 + 20*x*y)',
    norm: 1.6988,
    outputs: [probe([0.2, 0.3], Math.log(2.2)), flux('square.xmin', 10)],
  },
  'shell, axisymmetric': {
    geometry: {
      axisymmetric: true,
      shapes: [disk('outer', 2), disk('inner', 0.5, 'subtract'), rectangle('axis', [0, -3], [3, 3], 'intersect')],
    },
    physics: { diffusion: 1 },
    boundaries: [fixed('outer', 0), fixed('inner', 1)],
    outputs: [flux('outer', (4 * Math.PI) / 1.5), probe([0, 1], 1 / 3)],
  },
  'layers in 3D': { ...layers(['x', 'y', 'z'], 1e-2), tolerances: [1e-2, 1e-3] },
  'shell in 3D': {
    tolerances: [1e-2, 1e-3],
    geometry: { shapes: [sphere('outer', 2), sphere('inner', 1, 'subtract')] },
    physics: { diffusion: 1 },
    boundaries: [fixed('outer', 0), fixed('inner', 1)],
    exact: '2/hypot(x, y, z) - 1',
    norm: Math.sqrt((4 * Math.PI) / 3),
    outputs: [flux('outer', 8 * Math.PI), probe([0.9, 0.8, 0.1], 2 / Math.hypot(0.9, 0.8, 0.1) - 1)],
  },
};

/** The project of a problem, without what is known of it. */
export function projectOf(name, adaptation, order = 1) {
  const { norm, tolerances, outputs, ...rest } = KNOWN_ANSWERS[name];
  return {
    ...rest,
    outputs: outputs.map(({ known, ...output }) => output),
    adaptation: { elements: undefined, ...adaptation },
    discretization: { order },
  };
}

/** The true and the estimated relative error of a run's goal, or else in the L2 norm. */
export function errorsOf(name, goal, { last }) {
  const { norm, outputs } = KNOWN_ANSWERS[name];
  if (!goal) return { truth: last.summary.l2Error / norm, estimate: last.summary.estimate / norm };
  const { known } = outputs.find((output) => output.name === goal);
  const { value, error } = last.outputs.find((output) => output.name === goal);
  return { truth: Math.abs(value / known - 1), estimate: error / Math.abs(known) };
}
