/** The projects that ship with the product. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Sample } from '../../src-shared/messages.ts';
import type { Project } from '../../src-shared/project/schema.ts';
import { readProjectText } from '../../src-shared/project/text.ts';
import { isPlanar } from '../engine/project/shapes.ts';
import { readText } from './files.ts';
import { sampleFolder } from './installation.ts';

interface Outline {
  readonly name?: string;
  readonly description?: string;
  readonly geometry: Project['geometry'];
}

function dimensionOf({ dimension, grid, shapes: [first] = [] }: Outline['geometry']): number | undefined {
  if (grid) return grid.from.length;
  return first ? (isPlanar(first) ? 2 : 3) : dimension;
}

export function listSamples(): Sample[] {
  return readdirSync(sampleFolder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => {
      const path = join(sampleFolder, file);
      const { name = file, description = '', geometry } = readProjectText(readText(path), file) as Outline;
      return { path, name, description, stem: parse(file).name, dimension: dimensionOf(geometry) };
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

const real = (path: string): string => (existsSync(path) ? realpathSync.native(path) : path);

/** Whether a file lies, or would lie, in the folder of samples. Links are followed. */
export function isSample(path: string): boolean {
  return real(dirname(real(path))) === real(sampleFolder);
}
