/** Taking the open project's geometry from a file. */
import { FileInput } from '@lucide/vue';
import { GEOMETRY_EXTENSIONS } from '../../../src-shared/file-types.ts';
import { valueAt } from '../../../src-shared/project/navigation.ts';
import { useCommands } from '../../state/commands.ts';
import { useProject } from '../../state/project.ts';
import { useSelection } from '../../state/selection.ts';
import { GRID, listAt, SHAPES } from '../data.ts';
import { useOutline } from '../outline.ts';

/** They describe the geometry that is replaced. */
const OUTDATED = [SHAPES, GRID, ['geometry', 'dimension'], ['geometry', 'unit'], ['mesh', 'file']];

async function importGeometry(): Promise<void> {
  const [project, outline] = [useProject(), useOutline()];
  const path = await useCommands().chooseFile('open', {
    title: 'Import a geometry or a mesh',
    extension: GEOMETRY_EXTENSIONS,
  });
  if (!path) return;
  const value = await project.host().referenceTo(path);
  await outline.settled();
  const drawn = listAt(outline.data, SHAPES).length > 0;
  const removals = OUTDATED.filter((key) => valueAt(outline.data, key) !== undefined).map((key) => ({ path: key }));
  if (!(await project.edit('Import geometry', [{ path: ['geometry', 'file'], value }, ...removals]))) return;
  useSelection().select('geometry');
  if (drawn) outline.remark = 'The file has taken the place of the shapes. Undo brings them back.';
}

export function installGeometryImport(): void {
  const project = useProject();
  useCommands().register('importGeometry', importGeometry, () => project.connected && Boolean(project.data));
}

export const IMPORT_GEOMETRY = {
  title: 'Geometry from a file…',
  family: 'Import',
  icon: FileInput,
  run: (): Promise<void> => useCommands().perform('importGeometry'),
};
