/** `subscale remesh` beside its peers, on analytic metrics, as an independent judge sees them. */
import { join } from 'node:path';
import { available, command, judge, onPath, rounded, shared, timed } from './process.ts';

const python = '/usr/bin/python3';
const referee = join(shared, 'tools/remesh_bench.py');
const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

function judged(options, words) {
  const { stdout } = timed(python, [referee, options[0], words.map(quoted).join(' '), ...options.slice(1)]);
  const { elements, qualityMin, qualityMean, unitEdgeShare, measure, seconds } = JSON.parse(stdout);
  return { elements, qualityMin, qualityMean, unitEdgeShare, measure: rounded(measure, 5), seconds };
}

const SUBSCALE = [process.execPath, command, 'remesh', '{mesh}', '--metric', '{sol}', '--out', '{out}'];

/** @param decisive the case that has a target. It is run three times, by turns, and the middle ratio counts. */
function compare(cases, decisive, peerName, peer) {
  if (!available({ python3: python, 'remesh_bench.py': referee })) return;
  const rows = {};
  for (const [title, options] of Object.entries(cases)) {
    const pairs = Array.from({ length: peer && title === decisive ? 3 : 1 }, () => {
      const [ours, theirs] = [judged(options, SUBSCALE), peer && judged(options, peer)];
      return { ours, theirs, ratio: theirs ? theirs.seconds / ours.seconds : NaN };
    });
    const { ours, theirs, ratio } = pairs.sort((a, b) => a.ratio - b.ratio)[pairs.length >> 1];
    rows[`${title}, Subscale`] = theirs ? { ...ours, timesFaster: rounded(ratio) } : ours;
    if (theirs) rows[`${title}, ${peerName}`] = theirs;
    if (pairs.length > 1) console.log(`The ratios on ${title}: ${pairs.map(({ ratio }) => rounded(ratio)).join(', ')}`);
  }
  console.table(rows);
  if (peer)
    judge(`Times as fast as ${peerName} on ${decisive}`, rows[`${decisive}, Subscale`].timesFaster, { least: 3 });
}

export function remeshing() {
  const [freefem, script] = [onPath('FreeFem++-nw'), join(shared, 'tools/adaptmesh.edp')];
  const found = available({ 'FreeFem++-nw': freefem, 'adaptmesh.edp': script });
  const cases = ['linear-2d', 'polar1-2d', 'polar2-2d'].map((name) => [name, [name, '--scale', '10']]);
  compare(
    Object.fromEntries(cases),
    'polar2-2d',
    'FreeFEM',
    found && [freefem, '-v', '0', script, '{mesh}', '{sol}', '{out}'],
  );
}

export function remeshing3d() {
  const mmg = onPath('mmg3d_O3');
  const cases = Object.fromEntries(['linear', 'polar1', 'polar2'].map((name) => [`cube, ${name}`, [name]]));
  const start = join(shared, 'files/ugawg/cube-cylinder.mesh');
  if (available({ 'cube-cylinder.mesh': start })) {
    for (const name of ['linear', 'polar2']) cases[`cube-cylinder, ${name}`] = [name, '--start', start];
  }
  const words = [mmg, '-in', '{mesh}', '-met', '{sol}', '-out', '{out}', '-hgrad', '-1', '-v', '-1'];
  compare(cases, 'cube, polar2', 'Mmg', available({ mmg3d_O3: mmg }) && words);
}
