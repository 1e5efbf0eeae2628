/** `npm run bench [-- NAME...]`. Without names, runs the comparisons of speed and memory. */
import { assembly } from './assembly.ts';
import { editing } from './editing.ts';
import { firstMesh } from './first-mesh.ts';
import { goals, localGoals, rotation } from './goals.ts';
import { loop, loop3d, scaling, threads } from './loop.ts';
import { reading } from './reading.ts';
import { remeshing, remeshing3d } from './remeshing.ts';
import { solids } from './solids.ts';
import { firstPicture, startup } from './start.ts';
import { strategies, strategies3d } from './strategies.ts';
import { window, windowMemory, windowStalls } from './window.ts';

const usual = { loop, remeshing, remeshing3d, assembly, firstMesh, threads, scaling, startup, firstPicture, window };
const all = {
  ...usual,
  editing,
  goals,
  localGoals,
  rotation,
  loop3d,
  reading,
  solids,
  strategies,
  strategies3d,
  windowMemory,
  windowStalls,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(usual);
const unknown = names.find((name) => !Object.hasOwn(all, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(all).join(', ')}.`);
  process.exit(2);
}
for (const name of names) {
  console.log(`\n${name}`);
  await all[name]();
}
