/** One solve of 500,000 unknowns on a given grid, beside FreeFEM with UMFPACK. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridMesh } from '../../src-main/engine/mesh/grid.ts';
import { writeBinaryMesh } from '../../src-main/formats/medit/write.ts';
import { available, judge, onPath, rounded, runProject, scratch, timed } from './process.ts';

/** 708 x 708 inner vertices. */
const SIDE = 709;

export function assembly() {
  const freefem = onPath('FreeFem++-nw');
  const found = available({ 'FreeFem++-nw': freefem });
  const project = join(scratch, 'grid.json');
  writeFileSync(join(scratch, 'grid.meshb'), writeBinaryMesh(gridMesh(SIDE, SIDE), ''));
  for (const [title, speed] of Object.entries({ conduction: 0, convection: 200 })) {
    const content = {
      format: 1,
      geometry: { file: 'grid.meshb' },
      physics: { type: 'transport', diffusion: 1, velocity: [speed, speed], source: 1 },
      boundaries: [{ on: ['*'], type: 'value', value: 0 }],
      adaptation: { metric: 'none' },
      outputs: [{ name: 'center', type: 'probe', at: [0.5, 0.5] }],
    };
    writeFileSync(project, JSON.stringify(content));
    const ours = runProject(project, {});
    const { center } = JSON.parse(readFileSync(join(scratch, 'run', 'summary.json'), 'utf8')).outputs;
    const rows = { [`${title}, Subscale`]: { center: rounded(center, 5), seconds: rounded(ours.seconds) } };
    const theirs = found && timed(freefem, ['-v', '0', 'test/bench/assembly.edp', `${SIDE}`, `${speed}`]);
    if (theirs)
      rows[`${title}, FreeFEM`] = { center: rounded(parseFloat(theirs.stdout), 5), seconds: rounded(theirs.seconds) };
    console.table(rows);
    if (theirs) judge('Times as fast', theirs.seconds / ours.seconds, { least: 1 });
  }
}
