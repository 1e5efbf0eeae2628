/** What can be added to a project, and what it starts as: sized to the model, and in the project's units. */
import { ChartColumn, Grid3x3, Image, BrickWall, Ruler, Scan, Shapes, Tag, Variable } from '@lucide/vue';
import type { Component } from 'vue';
import { conditionKinds } from '../../src-shared/project/blank.ts';
import { MATERIAL_LIBRARY } from '../../src-shared/project/material-library.ts';
import { childOf } from '../../src-shared/project/navigation.ts';
import type { Path } from '../../src-shared/project/place.ts';
import { blankSize } from '../meshing/blank-size.ts';
import { blankPlot } from '../plots/blank-plot.ts';
import { blankShape } from '../sketch/blank-shape.ts';
import type { ShapeType } from '../sketch/shapes.ts';
import { useSelection, type Section } from '../state/selection.ts';
import { blankEntry } from './blank-entries.ts';
import { GRID, GROUPS, isPlanar, listAt, recordAt, REGIONS, SHAPES, stepsAt, textAt, textsAt } from './data.ts';
import { unusedName, type Data } from './data.ts';
import { namesBeside } from './entry-edits.ts';
import type { Facts } from './facts.ts';
import { fieldAt, typeTitle } from './form/fields.ts';
import { OUTPUT_ICONS, SHAPE_ICONS } from './icons.ts';
import { membersOf } from './schema.ts';
import { summary } from './typed-values.ts';

export interface Starter {
  readonly title: string;
  /** Starters of one family stand together, under this heading. */
  readonly family?: string;
  readonly hint?: string;
  readonly icon?: Component;
  make(): { readonly path: Path; readonly value: unknown };
}

const endOf = (data: Data, list: Path): Path => [...list, listAt(data, list).length];
const freeKey = (data: Data, record: Path, stem: string, separator = ''): Path => [
  ...record,
  unusedName(stem, namesBeside(data, [...record, '']), separator),
];

/** The members of the union in a list, as the project may have them. */
export function typesFor(data: Data, facts: Facts, path: Path): { type: string; title: string }[] {
  const isShape = path.length === 3 && path[1] === 'shapes';
  return membersOf(fieldAt(data, path).schema)
    .filter(({ type }) => !isShape || isPlanar(type) === (facts.axes === 2))
    .map(({ type, title }) => ({ type, title: typeTitle(data, path, type) ?? title }));
}

function geometry(data: Data, facts: Facts): Starter[] {
  const path = endOf(data, SHAPES);
  const shapes = typesFor(data, facts, path).map(({ type, title }) => ({
    ...{ title, icon: SHAPE_ICONS[type] ?? Shapes },
    make: () => ({ path, value: blankShape(type as ShapeType, data) }),
  }));
  const group = {
    ...{ title: 'Named boundaries', family: 'Selections', icon: Tag },
    make: () => ({ path: freeKey(data, GROUPS, 'group1'), value: [...useSelection().boundaries] }),
  };
  const grids = [
    { title: 'Interval (1D)', value: { name: 'line', from: [0], to: [1], cells: [50] } },
    { title: 'Grid of quadrilaterals', value: { name: 'grid', from: [0, 0], to: [1, 1], cells: [20, 20] } },
  ].map(({ title, value }) => ({ title, family: 'Grids', icon: Grid3x3, make: () => ({ path: GRID, value }) }));
  if (textAt(data, ['geometry', 'file']) || textAt(data, [...GRID, 'name'])) return [group];
  return [...shapes, ...(path[2] !== 0 ? [group] : facts.axes === 2 ? grids : [])];
}

/** With one region a new material fills the model. With several it takes the last that no material names. */
function materials(data: Data, { regions, physics }: Facts): Starter[] {
  if (!physics.usesMaterials) return [];
  const others = Object.values(recordAt(data, ['materials']));
  const taken = others.flatMap((material) => textsAt(material, ['regions']));
  const free = regions.filter((region) => !taken.includes(region)).slice(-1);
  const everywhere = others.length === 0 || (regions.length < 2 && taken.length === 0);
  const starter = (name: string, values: Data): Starter['make'] => {
    const value = { ...(!everywhere && { regions: free }), ...values };
    return () => ({ path: freeKey(data, ['materials'], name, ' '), value });
  };
  const custom = starter('Material', { conductivity: 1, density: 1000, specificHeat: 1000 });
  return [
    { title: 'Custom material', icon: BrickWall, make: custom },
    ...MATERIAL_LIBRARY.map(({ name, family, values }) => ({
      ...{ title: name, family, hint: summary(values.conductivity, 'W/(m*K)') },
      make: starter(name, values),
    })),
  ];
}

function results(data: Data, facts: Facts): Starter[] {
  const path = endOf(data, ['outputs']);
  const outputs = typesFor(data, facts, path).map(({ type, title }) => ({
    ...{ title, family: 'Outputs', icon: OUTPUT_ICONS[type] ?? ChartColumn },
    make: () => {
      const name = unusedName(title.toLowerCase().replaceAll(' ', '_'), namesBeside(data, path));
      return { path, value: { name, ...blankEntry(data, facts, path, type) } };
    },
  }));
  const plot = (): ReturnType<Starter['make']> => ({ path: endOf(data, ['plots']), value: blankPlot(data) });
  return [...outputs, { title: 'Plot', family: 'Pictures', icon: Image, make: plot }];
}

export function startersOf(section: Section, data: Data, facts: Facts): Starter[] {
  const typed = (path: Path, type: string): Starter['make'] => {
    return () => ({ path, value: blankEntry(data, facts, path, type) });
  };
  switch (section) {
    case 'parameters':
      return [
        { title: 'Parameter', icon: Variable, make: () => ({ path: freeKey(data, ['parameters'], 'p1'), value: 1 }) },
        {
          title: 'Definition',
          icon: Variable,
          make: () => ({ path: freeKey(data, ['definitions'], 'f1'), value: 'x' }),
        },
      ];
    case 'geometry':
      return geometry(data, facts);
    case 'materials':
      return materials(data, facts);
    case 'physics':
      return ('regions' in facts.physics.schema.shape ? facts.regions : [])
        .filter((region, _, all) => all.length > 1 && !stepsAt(data, REGIONS).includes(region))
        .map((region) => ({
          ...{ title: `Values in ${region}`, icon: Scan },
          make: () => ({ path: [...REGIONS, region], value: {} }),
        }));
    case 'boundaries':
      return conditionKinds(data.physics).map(({ type, title }) => ({
        title,
        make: typed(endOf(data, ['boundaries']), type),
      }));
    case 'mesh': {
      if (textAt(data, [...GRID, 'name'])) return [];
      const path = endOf(data, ['mesh', 'sizes']);
      const make = (type: string): Starter['make'] => {
        return () => {
          const usual = blankSize(data);
          const fits = childOf(usual, 'type') === type;
          return { path, value: fits ? usual : { ...blankEntry(data, facts, path, type), size: usual.size } };
        };
      };
      return typesFor(data, facts, path).map(({ type, title }) => ({ title, icon: Ruler, make: make(type) }));
    }
    case 'data':
    case 'study':
      return [];
    case 'results':
      return results(data, facts);
  }
}
