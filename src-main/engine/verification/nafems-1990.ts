/** The thermal benchmarks T2 to T4 of NAFEMS (1990). Each target is given to three digits. */
import { near, runProject, scalarOutput, type Benchmark } from './checks.ts';

const BAR = { grid: { name: 'bar', from: [0], to: [0.1], cells: [20] } };

async function temperatureAt(at: number[], unit: string, project: object): Promise<number> {
  const outputs = [{ name: 'target', type: 'probe', at, unit }];
  return scalarOutput(await runProject({ format: 1, discretization: { order: 2 }, outputs, ...project }), 'target');
}

export const nafems1990: Benchmark = async function* () {
  const radiating = await temperatureAt([0.1], 'K', {
    geometry: BAR,
    physics: { type: 'heat', conductivity: 55.6 },
    boundaries: [
      { on: ['bar.xmin'], type: 'value', value: 1000 },
      { on: ['bar.xmax'], type: 'radiation', emissivity: 0.98, ambient: 300 },
    ],
  });
  yield { check: 'T2: the radiating end of a bar, K', computed: radiating, ...near(927, 0.5) };

  const transient = await temperatureAt([0.08], 'degC', {
    geometry: BAR,
    physics: { type: 'heat', conductivity: 35, density: 7200, specificHeat: 440.5 },
    boundaries: [
      { on: ['bar.xmin'], type: 'value', value: '0[degC]' },
      { on: ['bar.xmax'], type: 'value', value: '0[degC] + 100[K]*sin(pi*t/40[s])' },
    ],
    study: { type: 'transient', end: 32, initial: '0[degC]' },
  });
  yield { check: 'T3: a bar with a swinging end after 32 s, degC', computed: transient, ...near(36.6, 0.05) };

  const cooled = await temperatureAt([0.6, 0.2], 'degC', {
    geometry: { shapes: [{ name: 'plate', type: 'rectangle', from: [0, 0], to: [0.6, 1] }] },
    physics: { type: 'heat', conductivity: 52 },
    boundaries: [
      { on: ['plate.xmax', 'plate.ymax'], type: 'convective', coefficient: 750, ambient: '0[degC]' },
      { on: ['plate.ymin'], type: 'value', value: '100[degC]' },
    ],
    adaptation: { goal: 'target', tolerance: 1e-5 },
  });
  yield { check: 'T4: the cooled edge of a plate, degC', computed: cooled, ...near(18.3, 0.05) };
};
