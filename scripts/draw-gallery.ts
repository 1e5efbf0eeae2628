/** Runs the samples, and draws the first plot of each for the start page. Arguments choose samples; none means all. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { adapt } from '../src-main/engine/adaptation/loop.ts';
import { loadModel } from '../src-main/engine/project/load.ts';
import { paint } from '../src-main/formats/report/painter.ts';
import { kernelFolder } from '../src-main/host/installation.ts';
import { picturesOf } from '../src-main/host/jobs/plots.ts';
import { loadKernelsFrom } from '../src-main/host/kernels.ts';
import { linked } from '../src-main/host/preview.ts';
import { projectSource } from '../src-main/host/project-source.ts';
import { listSamples } from '../src-main/host/samples.ts';

const GALLERY = 'src-renderer/shell/gallery';
/** By dimension: few enough for the cells to be told apart on a card. */
const ELEMENTS: Readonly<Record<number, number>> = { 2: 1500, 3: 12_000 };

loadKernelsFrom(kernelFolder);
mkdirSync(GALLERY, { recursive: true });
const chosen = process.argv.slice(2).map((path) => resolve(path));
for (const path of chosen.length > 0 ? chosen : listSamples().map((sample) => sample.path)) {
  const job = { text: readFileSync(path, 'utf8'), path };
  const model = await loadModel(projectSource(job));
  const { elements, tolerance } = model.adaptation;
  const count = model.domain.grid || tolerance ? elements : ELEMENTS[model.domain.mesh.dimension];
  const adaptation = { ...model.adaptation, elements: count };
  const [last] = [...adapt({ ...model, adaptation })].reverse();
  const [{ picture }] = await picturesOf(job, { ...last, mesh: linked(last.mesh) });
  writeFileSync(
    join(GALLERY, `${parse(path).name}.png`),
    paint(picture, !picture.strokes?.length, { width: 480, height: 300 }),
  );
}
