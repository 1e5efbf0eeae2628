/** Fills closed surfaces with tetrahedra and refines nothing, beside TetGen and Gmsh. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { available, command, median, onPath, rounded, scratch, shared, timed } from './process.ts';

const subscale = (...args) => timed(process.execPath, [command, ...args]);
const tetrahedraIn = (path) => Number(/Tetrahedra\s+(\d+)/.exec(readFileSync(path, 'utf8'))[1]);

export function firstMesh() {
  const [stl, out, geo] = ['surface.stl', 'filled.mesh', 'fill.geo'].map((name) => join(scratch, name));
  const [tetgen, gmsh, plate] = [onPath('tetgen'), onPath('gmsh'), join(shared, 'files/stl/plate_holes.STL')];
  const codes = { Subscale: () => ({ ...subscale('mesh', stl, '--out', out), made: out }) };
  if (available({ tetgen })) {
    codes.TetGen = () => ({ ...timed(tetgen, ['-pgNEFQ', stl]), made: join(scratch, 'surface.1.mesh') });
  }
  if (available({ gmsh })) {
    const options = 'Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMax = 1e9; Mesh.Optimize = 0;';
    writeFileSync(geo, `Merge "surface.stl"; Surface Loop(1) = Surface{:}; Volume(1) = {1}; ${options}\n`);
    codes.Gmsh = () => ({ ...timed(gmsh, ['-3', '-v', '1', geo, '-o', out]), made: out });
  }
  // TetGen reads only ASCII STL, so every surface is written as that.
  const surfaces = {
    ...(available({ 'plate_holes.STL': plate }) && { 'plate with holes': [plate] }),
    'pin fin': ['samples/pin-fin.json', '--elements', '20000'],
  };
  const rows = {};
  for (const [title, source] of Object.entries(surfaces)) {
    subscale('mesh', ...source, '--out', stl, '--format', 'stl');
    const facets = readFileSync(stl, 'utf8').match(/endfacet/g).length;
    for (const [name, fill] of Object.entries(codes)) {
      const { seconds, made } = median(3, fill);
      const timesOurs = rounded(seconds / (rows[`${title}, Subscale`]?.seconds ?? seconds), 2);
      rows[`${title}, ${name}`] = { facets, tetrahedra: tetrahedraIn(made), seconds: rounded(seconds), timesOurs };
    }
  }
  console.table(rows);
}
