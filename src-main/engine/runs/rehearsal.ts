/** A small run whose result is thrown away. Code that has run is compiled, so the first real cycle takes a fifth as long. */
import { adapt } from '../adaptation/loop.ts';
import { loadModel, type ProjectSource } from '../project/load.ts';

export const REHEARSAL = JSON.stringify({
  format: 1,
  geometry: { shapes: [{ name: 'disk', type: 'disk', center: [0, 0], radius: 1 }] },
  physics: { type: 'transport', diffusion: 0.01, velocity: ['1 - y/2', 'x/2'], source: 'exp(x*y) + 1' },
  boundaries: [{ on: ['disk'], type: 'value', value: 0 }],
  mesh: {
    sizes: [
      { type: 'boundary', on: ['disk'], size: 0.04 },
      { type: 'region', in: ['disk'], size: 0.2 },
    ],
  },
  adaptation: { elements: 1500, cycles: 3 },
  exact: 'x*exp(y)',
});

/** @param goOn is asked before each cycle */
export async function rehearse(source: ProjectSource, goOn: () => Promise<boolean>): Promise<void> {
  const cycles = adapt(await loadModel(source));
  while ((await goOn()) && !cycles.next().done);
}
