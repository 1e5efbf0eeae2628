/** What a project still lacks. A step that has not been taken yet is no mistake, and is not shown as one. */
import type { Problem } from '../../src-shared/messages.ts';
import { childOf, valueAt } from '../../src-shared/project/navigation.ts';
import { placeOf, type Path } from '../../src-shared/project/place.ts';
import type { Section } from '../state/selection.ts';
import { GRID, GROUPS, listAt, recordAt, REGIONS, SHAPES, stepsAt, type Data } from './data.ts';

const hasGeometry = (data: Data): boolean =>
  listAt(data, SHAPES).length > 0 || [['geometry', 'file'], GRID].some((path) => valueAt(data, path));

/** The conditions and groups whose boundaries are still to be chosen, with the place of their list. */
function unplaced(data: Data): { entry: Path; list: Path }[] {
  const conditions = stepsAt(data, ['boundaries']).map((i) => ({
    entry: ['boundaries', i],
    list: ['boundaries', i, 'on'],
  }));
  const groups = stepsAt(data, GROUPS).map((name) => ({ entry: [...GROUPS, name], list: [...GROUPS, name] }));
  return [...conditions, ...groups].filter(({ list }) => childOf(valueAt(data, list), 'length') === 0);
}

/** The places of the problems that are only steps to come. */
export const pendingPlaces = (data: Data): string[] => [
  ...(hasGeometry(data) ? [] : ['geometry']),
  ...unplaced(data).map(({ list }) => placeOf(list)),
];

export const mistakesAmong = (problems: readonly Problem[], data: Data | undefined): readonly Problem[] => {
  const pending = data ? pendingPlaces(data) : [];
  return problems.filter(({ place }) => !pending.includes(place));
};

export interface Step {
  readonly text: string;
  /** Where it is taken. The last step is to run. */
  readonly section?: Section;
  readonly path?: Path;
}

export function nextStep(data: Data, { axes, valueTitle }: { axes: number; valueTitle: string }): Step {
  const parts = axes < 3 ? 'edges' : 'faces';
  if (!hasGeometry(data)) return { text: axes === 2 ? 'Draw or add a shape' : 'Add a solid', section: 'geometry' };
  const [open] = unplaced(data);
  if (open) {
    const section = open.entry[0] === 'boundaries' ? 'boundaries' : 'geometry';
    return { text: `Click its ${parts} in the view`, section, path: open.entry };
  }
  const types = listAt(data, ['boundaries']).map((condition) => childOf(condition, 'type'));
  const reacts = [data.physics, ...Object.values(recordAt(data, REGIONS))].some((it) => childOf(it, 'reaction'));
  const isSteady = valueAt(data, ['study', 'type']) !== 'transient';
  if (types.every((type) => type === 'flux' || type === 'periodic') && !reacts && isSteady) {
    const text =
      types.length > 0 ? `Add a ${valueTitle.toLowerCase()} or convection` : `Set conditions on the ${parts}`;
    return { text, section: 'boundaries' };
  }
  if (listAt(data, ['outputs']).length === 0) return { text: 'Choose what to report, or run', section: 'results' };
  return { text: 'Run the study' };
}
