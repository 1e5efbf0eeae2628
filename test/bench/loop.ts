/** The whole adaptive loop: beside FreeFEM on case 1 of Bazile et al. (2018), on two threads, and at large sizes. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { available, judge, median, onPath, rounded, runProject, scratch, shared, timed } from './process.ts';

const LAYERS = 'samples/boundary-layers.json';
const CORNER = 'samples/corner-layers-3d.json';

const rowOf = ({ elements, cycles, l2Error, seconds, megabytes }) => ({
  elements,
  cycles,
  l2Error: rounded(l2Error),
  seconds: rounded(seconds),
  megabytes: Math.round(megabytes),
});

/** The search for the count is not timed, as that for FreeFEM's settings is not. */
function runToError(error) {
  for (let count = 2000; ;) {
    const settings = { 'adaptation.elements': count };
    const { l2Error } = runProject(LAYERS, settings);
    if (l2Error <= error) return median(5, () => runProject(LAYERS, settings));
    count = Math.ceil(count * Math.min(1.02 * (l2Error / error), 4));
  }
}

export function loop() {
  const rows = { 'Subscale, as many elements': rowOf(runProject(LAYERS, { 'adaptation.elements': 80_000 })) };
  const [freefem, script] = [onPath('FreeFem++-nw'), join(shared, 'tools/boundary_layers.edp')];
  if (!available({ 'FreeFem++-nw': freefem, 'boundary_layers.edp': script })) return console.table(rows);
  // Asked for 100,000 elements, the script ends near 80,000.
  const { seconds, stdout } = timed(freefem, ['-v', '0', script, '1e-3', '100000', '10']);
  const { elements, l2 } = JSON.parse(stdout.slice(stdout.indexOf('{'), stdout.indexOf('}') + 1));
  const ours = runToError(l2);
  console.table({
    FreeFEM: { elements, l2Error: rounded(l2), seconds: rounded(seconds) },
    'Subscale, the same error': rowOf(ours),
    ...rows,
  });
  judge("Times as fast to FreeFEM's error", seconds / ours.seconds, { least: 8 });
}

/** Three pairs of runs, of which that with the middle ratio counts. */
export function threads() {
  const results = new Set();
  function runOn(count) {
    const run = runProject(CORNER, { 'adaptation.elements': 500_000, 'solver.threads': count });
    results.add(
      createHash('sha256')
        .update(readFileSync(join(scratch, 'run', 'result.vtu')))
        .digest('hex'),
    );
    return run;
  }
  const ratioOf = ([one, two]) => one.seconds / two.seconds;
  const pairs = Array.from({ length: 3 }, () => [1, 2].map(runOn)).sort((a, b) => ratioOf(a) - ratioOf(b));
  // The work is the same, so processor times that differ show that the machine's speed did.
  const times = ({ seconds, processorSeconds }) => `${rounded(seconds)} (${rounded(processorSeconds)})`;
  console.table(
    pairs.map((pair) => ({
      'one, s (processor)': times(pair[0]),
      'two, s (processor)': times(pair[1]),
      ratio: rounded(ratioOf(pair)),
    })),
  );
  console.table({ '1 thread': rowOf(pairs[1][0]), '2 threads': rowOf(pairs[1][1]) });
  judge('Times as fast on two threads', ratioOf(pairs[1]), { least: 1.5 });
  judge('Different results', results.size, { most: 1 });
}

function grow(project, count) {
  const [small, large] = [count / 10, count].map((n) => runProject(project, { 'adaptation.elements': n }));
  console.table([rowOf(small), rowOf(large)]);
  judge('Times as long for ten times the elements', large.seconds / small.seconds, { most: 13 });
  judge('Peak memory, MB', large.megabytes, { most: 4000 });
}

export const loop3d = () => grow(CORNER, 500_000);

export function scaling() {
  grow(LAYERS, 2_000_000);
  grow(CORNER, 3_000_000);
}
