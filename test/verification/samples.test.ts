import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { adapt } from '../../src-main/engine/adaptation/loop.ts';
import { checkInterval } from '../../src-main/engine/mesh/grid.ts';
import { checkMesh } from '../../src-main/engine/mesh/validity.ts';
import { loadModel } from '../../src-main/engine/project/load.ts';
import { projectSource } from '../../src-main/host/project-source.ts';

/** Runs a file as it is, and checks what every run promises. */
async function runFile(url) {
  const model = await loadModel(projectSource({ text: readFileSync(url, 'utf8'), path: fileURLToPath(url) }));
  const steps = adapt(model);
  let [last, step] = [undefined, steps.next()];
  for (; !step.done; step = steps.next()) last = step.value;
  expect(step.value.warnings).toEqual([]);
  expect((last.mesh.dimension === 1 ? checkInterval : checkMesh)(last.mesh)).toEqual([]);
  if (model.adaptation.tolerance) expect(step.value.toleranceMet).toBe(true);
  else if (model.adaptation.elements)
    expect(Math.abs(last.summary.elements / model.adaptation.elements - 1)).toBeLessThan(0.05);
  return { ...last.summary, ...Object.fromEntries(last.outputs.map(({ name, value }) => [name, value])) };
}

/** By file name: a result, its known value, and the tolerance. */
const KNOWN = {
  // Abbott and von Doenhoff (1959) give 1.188 times the stream.
  'aerofoil.json': ['fastest', 59.4, 0.3],
  'boundary-layers.json': ['l2Error', 0, 0.35 / 20_000],
  'boundary-layers-3d.json': ['l2Error', 0, 3e-4],
  'buried-wire.json': ['centre', 93.426, 0.05],
  'corner-layers-3d.json': ['l2Error', 0, 9e-4],
  'cosine-pulse.json': ['peak', 1 - 2.4466e-4, 1e-6],
  'cylinder-flow.json': ['top', 2, 0.02],
  // Without diffusion along the stream.
  'decay-chain.json': ['yield', 2 * (Math.exp(-2) - Math.exp(-4)), 1e-3],
  'decaying-plume.json': ['halfway', Math.exp(-1) * Math.sqrt(0.2 / 0.7), 6e-3],
  'eccentric-tubes.json': ['loss', (2 * Math.PI * 0.04 * 100) / Math.acosh((1 + 0.09 - 0.36) / 0.6), 4e-4],
  // The surface radiates Q R/3, and with k = a/T the logarithm of T rises by Q R^2/(6 a) towards the centre.
  'glowing-ball.json': [
    'centre',
    ((1e7 * 0.02) / 3 / (0.8 * 5.670374419e-8) + 300 ** 4) ** 0.25 * Math.exp(1 / 6),
    2e-3,
  ],
  // x^3/(3 U) at the last inner node.
  'graded-pipe.json': ['peak', (6 / 7) ** (1 / 3) / 600, 3e-5],
  'heat-sink.json': ['loss', 8, 0.04],
  // The mixed mean, 2 q x/(rho c U H) above the inlet, plus q 2H/(k Nu) with Nu = 140/17.
  'heated-channel.json': ['wall', 20 + 60 / 41.8 + (20 / 0.6) * (17 / 140), 0.005],
  // What the stream carries off tends to the cylinder's width.
  'hot-cylinder.json': ['heat', -2, 0.01],
  // Nu pi D a, with the thin-layer limit Nu = 2 sqrt(Pe/pi), which is some 2% low at this Peclet number.
  'hot-sphere.json': ['heat', -2 * Math.sqrt(1000 / Math.PI) * Math.PI * 2 * 0.002, 0.02],
  'insulated-pipe.json': ['loss', 48.998, 0.01],
  'l-shaped-plate.json': ['heat', 2, 1e-3],
  'layered-wall.json': ['inside', 23.6, 1e-6],
  'ocean-gyre.json': ['strongest', -8.3817e-3, 2e-5],
  // Between confocal ellipses the loss is 2 pi k dT / ln((a + b)_outer / (a + b)_inner).
  'oval-tube.json': ['loss', (2 * Math.PI * 0.04 * 100) / Math.LN2, 0.02],
  'oven-dome.json': ['loss', 2515, 2.5],
  'pin-fin.json': ['loss', 1.1119, 0.005],
  'pipe-in-a-block.json': ['loss', 412.42, 0.1],
  // The first term of the series, at the Fourier number 0.48.
  'quenched-plate.json': ['back', 20 + ((800 * 4) / Math.PI) * Math.exp((-0.48 * Math.PI ** 2) / 4), 0.15],
  'recirculating-flow.json': ['center', 0.25, 1e-3],
  // Ahead of a steady front the temperature falls as exp(-distance/eta).
  'rocket-grain.json': ['ahead', Math.exp(-0.018 / 0.02), 0.01],
  'rotating-hill.json': ['peak', 1, 0.02],
  'sharp-front.json': ['area', (Math.PI / 4) * (0.65 ** 2 - 0.35 ** 2), 1e-3],
  // The temperature is linear in the angle: 80 K / (pi/2) times the integral of k/r over the section.
  'sheathed-bend.json': ['heat', 69.1045, 0.35],
  'skew-splines.json': ['undershoot', -0.02112, 4e-4],
  // The distance from the inflow along the flow.
  'slow-gmres.json': ['middle', Math.SQRT2 / 4, 1e-3],
  'stabilised-rod.json': ['middle', 0.184821, 5e-4],
  'thin-quadratics.json': ['l2Error', 0, 5e-5],
  'wavy-wall.json': ['l2Error', 0, 3e-6],
};

async function expectKnown(folder, file) {
  const [name, value, tolerance] = KNOWN[file];
  expect(Math.abs((await runFile(new URL(file, folder)))[name] - value)).toBeLessThan(tolerance);
}

const samples = new URL('../../samples/', import.meta.url);
const shipped = readdirSync(samples).filter((file) => file.endsWith('.json'));
it.each(shipped)('the sample %s gives its known result', (file) => expectKnown(samples, file));

const projects = new URL('../../../shared/projects/', import.meta.url);
describe.skipIf(!existsSync(projects))('the projects that define the format', () => {
  const files = ['boundary-layers.json', 'hot-cylinder.json', 'layered-wall.json', 'recirculating-flow.json'];
  it.each(files)('%s runs unchanged', (file) => expectKnown(projects, file));

  it.each(['boundary-layers-3d.json', 'corner-layers-3d.json'])('%s is the sample of that name', (file) => {
    const [theirs, { description, plots, ...ours }] = [projects, samples].map((folder) =>
      JSON.parse(readFileSync(new URL(file, folder), 'utf8')),
    );
    expect(ours).toEqual(theirs);
  });
});
