/** The sections of the model tree, and the entries that a project has in each. */
import { Atom, ChartColumn, FileSpreadsheet, Frame, Grid3x3, Image, BrickWall, Ruler, Scan, Shapes } from '@lucide/vue';
import { SlidersHorizontal, SwatchBook, Table2, Tag, Variable } from '@lucide/vue';
import type { Component } from 'vue';
import { formatCount, formatNumber } from '../../../src-shared/numbers.ts';
import { childOf, valueAt } from '../../../src-shared/project/navigation.ts';
import { placeOf, type Path } from '../../../src-shared/project/place.ts';
import { conditionColor } from '../../sketch/marks.ts';
import type { Section } from '../../state/selection.ts';
import {
  GRID,
  GROUPS,
  isWithin,
  listAt,
  materialIn,
  REGIONS,
  SHAPES,
  stepsAt,
  textAt,
  textsAt,
  type Data,
} from '../data.ts';
import type { Facts } from '../facts.ts';
import { fieldAt, fieldsOf, typeTitle } from '../form/fields.ts';
import { OUTPUT_ICONS, SHAPE_ICONS } from '../icons.ts';
import { spoken } from '../schema.ts';
import { summary } from '../typed-values.ts';

export interface TreeNode {
  /** The section's name, or the entry's place. */
  readonly id: string;
  readonly section: Section;
  /** Only an entry has one. */
  readonly path?: Path;
  readonly title: string;
  /** What sort of entry it is: "Rectangle". */
  readonly kind?: string;
  /** Its gist, beside the title. */
  readonly detail?: string;
  readonly icon?: Component;
  readonly color?: string;
  /** A sign on the icon. */
  readonly sign?: string;
  /** It has no effect on the model. */
  readonly idle?: boolean;
  readonly renamable?: boolean;
  readonly children: readonly TreeNode[];
}

type Look = Partial<Omit<TreeNode, 'id' | 'section' | 'path' | 'children'>>;
type Describe = (entry: unknown, path: Path, data: Data, facts: Facts) => Look;

const listed = (names: readonly string[]): string => names.map((name) => (name === '*' ? 'all' : name)).join(', ');

/** Some values of an entry, with their units: "20 °C". */
function values(path: Path, data: Data, facts: Facts, keys: readonly string[]): string {
  const fields = fieldsOf(fieldAt(data, path)).filter(
    ({ kind, key, value }) => kind === 'quantity' && value !== undefined && keys.includes(key),
  );
  return fields.map(({ value, notes }) => summary(value, facts.fieldUnit(notes.unit, [value]))).join(', ');
}

/** An entry's kind, unless its name says it. */
function unlessSaid(kind: string | undefined, entry: unknown): string | undefined {
  const [words, name] = [kind, textAt(entry, ['name'])].map((text) => text?.toLowerCase().replaceAll('_', ' '));
  return words && name?.includes(words) ? undefined : words;
}

const shape: Describe = (entry) => {
  const operation = textAt(entry, ['operation']) ?? 'add';
  const sign = { subtract: '−', intersect: '∩' }[operation];
  return { icon: SHAPE_ICONS[String(childOf(entry, 'type'))] ?? Shapes, sign, detail: sign && operation };
};

const imported: Describe = (entry) => ({
  icon: FileSpreadsheet,
  kind: 'Data',
  detail: textAt(entry, ['file'])?.replace(/^.*[/\\]/, ''),
});

const material: Describe = (_, path, data, { regions, physics }) => {
  const isOwn = (region?: string): boolean => materialIn(data, region) === path[1];
  const own = regions.filter(isOwn);
  const idle = !physics.usesMaterials || (regions.length > 0 ? own.length === 0 : !isOwn());
  const detail = idle ? 'not used' : own.length === regions.length ? 'everywhere' : listed(own);
  return { icon: BrickWall, kind: 'Material', idle, detail };
};

const condition: Describe = (entry, path, data, facts) => {
  const on = listed(textsAt(entry, ['on']));
  const gist = values(path, data, facts, ['value', 'ambient']);
  const species = textAt(entry, ['species']);
  const words = (gist && species ? `${species}: ${gist}` : gist) || `as ${listed(textsAt(entry, ['opposite']))}`;
  return { color: conditionColor(Number(path[1])), detail: on ? `${words} on ${on}` : words };
};

interface SectionPlan {
  readonly title: string;
  readonly icon: Component;
  /** The keys of the project that belong to it. */
  readonly keys: readonly string[];
  readonly lists?: readonly (readonly [list: Path, describe: Describe])[];
  readonly detail?: (data: Data, facts: Facts) => string | undefined;
}

export const SECTIONS: Readonly<Record<Section, SectionPlan>> = {
  parameters: {
    title: 'Parameters',
    icon: Variable,
    keys: ['parameters', 'definitions', 'units', 'name', 'description'],
    detail: (data) => [...stepsAt(data, ['definitions']), ...stepsAt(data, ['parameters'])].join(', '),
  },
  data: { title: 'Data', icon: Table2, keys: ['data'], lists: [[['data'], imported]] },
  geometry: {
    title: 'Geometry',
    icon: Shapes,
    keys: ['geometry'],
    lists: [
      [SHAPES, shape],
      [GROUPS, (entry) => ({ icon: Tag, kind: 'Named boundaries', detail: listed(textsAt(entry, [])) })],
    ],
    detail: (data, { axes }) => textAt(data, ['geometry', 'file']) ?? `${axes}D`,
  },
  materials: { title: 'Materials', icon: SwatchBook, keys: ['materials'], lists: [[['materials'], material]] },
  physics: {
    title: 'Physics',
    icon: Atom,
    keys: ['physics'],
    lists: [
      [
        REGIONS,
        (_, path, data) => ({
          ...{ icon: Scan, title: `In ${path[2]}`, kind: 'Values in one region', renamable: false },
          detail: stepsAt(data, path)
            .map((key) => spoken(String(key)).toLowerCase())
            .join(', '),
        }),
      ],
    ],
    detail: (_, { physics }) => physics.title,
  },
  boundaries: { title: 'Boundaries', icon: Frame, keys: ['boundaries'], lists: [[['boundaries'], condition]] },
  mesh: {
    title: 'Mesh',
    icon: Grid3x3,
    keys: ['mesh'],
    lists: [
      [
        ['mesh', 'sizes'],
        (_, path, data, facts) => ({ icon: Ruler, detail: values(path, data, facts, ['size']), renamable: false }),
      ],
    ],
    detail: (data) => (valueAt(data, ['mesh', 'file']) ? 'edited' : undefined),
  },
  study: {
    title: 'Study',
    icon: SlidersHorizontal,
    keys: ['study', 'adaptation', 'discretization', 'solver', 'exact'],
    detail: (data, facts) => {
      const tolerance = facts.constant(valueAt(data, ['adaptation', 'tolerance']));
      if (valueAt(data, ['study', 'type']) === 'transient') return 'transient';
      if (tolerance > 0)
        return `${textAt(data, ['adaptation', 'goal']) ?? 'L2 error'} to ${formatNumber(100 * tolerance, 3)}%`;
      if (valueAt(data, ['mesh', 'use']) === 'fixed') return 'on the mesh as it is';
      if (valueAt(data, GRID) && (facts.axes > 1 || !valueAt(data, ['adaptation', 'elements']))) return 'on the grid';
      const { value, notes } = fieldAt(data, ['adaptation', 'elements']);
      const count = facts.constant(value ?? notes.fallback);
      return Number.isFinite(count) ? `${formatCount(Math.round(count))} elements` : undefined;
    },
  },
  results: {
    title: 'Results',
    icon: ChartColumn,
    keys: ['outputs', 'plots'],
    lists: [
      [
        ['outputs'],
        (entry, path, data) => ({
          icon: OUTPUT_ICONS[String(childOf(entry, 'type'))] ?? ChartColumn,
          detail: unlessSaid(typeTitle(data, path), entry),
        }),
      ],
      [['plots'], (entry) => ({ icon: Image, kind: 'Plot', detail: unlessSaid('Plot', entry) })],
    ],
  },
};

const gridNode = (data: Data): TreeNode => ({
  ...{ id: placeOf(GRID), section: 'geometry', path: GRID, kind: 'Grid', icon: Grid3x3, renamable: true, children: [] },
  title: textAt(data, [...GRID, 'name']) ?? 'Grid',
  detail: `${listAt(data, [...GRID, 'cells']).join(' × ')} cells`,
});

export function treeOf(data: Data, facts: Facts): TreeNode[] {
  return (Object.keys(SECTIONS) as Section[]).map((section) => {
    const { title, icon, lists = [], detail } = SECTIONS[section];
    const children = lists.flatMap(([list, describe]) =>
      stepsAt(data, list).map((step): TreeNode => {
        const path = [...list, step];
        const entry = valueAt(data, path);
        const kind = typeTitle(data, path);
        const name = typeof step === 'string' ? step : textAt(entry, ['name']);
        const plain = { id: placeOf(path), section, path, kind, renamable: true, children: [] };
        return { ...plain, title: name || (kind ?? 'Entry'), ...describe(entry, path, data, facts) };
      }),
    );
    if (section === 'geometry' && valueAt(data, GRID)) children.unshift(gridNode(data));
    return { id: section, section, title, icon, detail: detail?.(data, facts), children };
  });
}

/** The node whose form holds a place. */
export function nodeAt(tree: readonly TreeNode[], place: string): TreeNode | undefined {
  const section = tree.find((node) => SECTIONS[node.section].keys.some((key) => isWithin(place, [key])));
  const entries = section?.children.filter(({ path }) => path && isWithin(place, path)) ?? [];
  return entries.sort((a, b) => b.id.length - a.id.length).at(0) ?? section;
}

/** What is left of a place once its node is known: `radius` of `geometry.shapes[1].radius`. */
export function fieldName({ id }: TreeNode, place: string): string {
  return (place.startsWith(id) ? place.slice(id.length) : place).replace(/^\./, '');
}
