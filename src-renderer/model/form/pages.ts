/** Which fields the form of a section or an entry shows. */
import { properties } from '../../../src-shared/project/materials.ts';
import { METHOD_KEYS } from '../../../src-shared/project/methods.ts';
import { childOf, valueAt } from '../../../src-shared/project/navigation.ts';
import type { Path } from '../../../src-shared/project/place.ts';
import type { Section } from '../../state/selection.ts';
import { GRID, GROUPS, materialIn, REGIONS, startsWith, stepsAt, textAt, type Data } from '../data.ts';
import type { Facts } from '../facts.ts';
import { memberFor, spoken } from '../schema.ts';
import { summary } from '../typed-values.ts';
import { fieldAt, fieldsOf, plainText, withNotes, type Field } from './fields.ts';

export interface Page {
  readonly about?: string;
  readonly warning?: string;
  /** In TeX. */
  readonly equation?: string;
  readonly fields: readonly Field[];
}

/** What a region has if `physics.regions` does not give it: as text for an empty field. */
function inherited(data: Data, facts: Facts, { key, notes }: Field, region: string): string | undefined {
  const name = facts.physics.usesMaterials ? materialIn(data, region) : undefined;
  const material = name === undefined ? undefined : valueAt(data, ['materials', name]);
  const general = valueAt(data, ['physics', key]);
  if (childOf(material, key) !== undefined && (general === undefined || childOf(material, 'regions'))) {
    return `from ${name}`;
  }
  if (general === undefined) return notes.fallback;
  return Array.isArray(general) ? 'as elsewhere' : summary(general, '');
}

function physicsFields(data: Data, facts: Facts, path: Path): Field[] {
  const region = path.at(2);
  return fieldsOf(fieldAt(data, path)).map((field) => {
    // Materials are the usual place for these.
    const isProperty = facts.physics.usesMaterials && field.key in properties;
    const general = isProperty ? 'from materials' : field.notes.fallback;
    const fallback = region === undefined ? general : inherited(data, facts, field, String(region));
    return withNotes(field, { fallback, advanced: isProperty && field.value === undefined });
  });
}

function entryFields(data: Data, facts: Facts, path: Path): Field[] {
  const entry = fieldAt(data, path);
  if (startsWith(path, GROUPS)) return [{ ...entry, title: 'Members' }];
  if (startsWith(path, REGIONS)) return physicsFields(data, facts, path);
  // The other keys of data have a form of their own.
  if (path[0] === 'data') return fieldsOf(entry).filter(({ notes }) => notes.advanced);
  // The heading holds the name.
  const fields = fieldsOf(entry).filter(({ key }) => key !== 'name');
  if (path[0] === 'boundaries')
    return fields.filter(
      ({ key, value }) => key !== 'species' || value !== undefined || facts.physics.type === 'species',
    );
  if (startsWith(path, GRID)) return fields.filter(({ key }) => key !== 'shape' || facts.axes > 1);
  if (path[0] === 'plots' && facts.physics.unknown.unit) {
    const solution = facts.physics.unknown.title;
    return fields.map((field) => withNotes(field, { choices: { ...field.notes.choices, solution } }));
  }
  if (path[0] !== 'outputs') return fields;
  const later = ({ key }: Field): number => Number(key === 'of') + 2 * Number(key === 'unit');
  const unknown = { fallback: facts.physics.unknown.name };
  return fields
    .map((field) => (field.key === 'of' ? withNotes(field, unknown) : field))
    .sort((a, b) => later(a) - later(b));
}

/** Why a material, or some of its values, have no effect. */
function overruled(data: Data, { physics, regions }: Facts, name: string): string | undefined {
  if (!physics.usesMaterials) return `${physics.title} uses no materials.`;
  const own = regions.filter((region) => materialIn(data, region) === name);
  if (own.length === 0) return regions.length > 0 ? 'No region is made of it. Choose some under Regions.' : undefined;
  const general = valueAt(data, ['materials', name, 'regions']) ? [] : [['physics']];
  const places = [...general, ...own.map((region) => [...REGIONS, region])];
  const keys = Object.keys(properties).filter((key) => places.some((at) => valueAt(data, [...at, key]) !== undefined));
  return keys.length > 0 ? `Overridden under Physics: ${keys.map(spoken).join(', ').toLowerCase()}.` : undefined;
}

export function entryPage(data: Data, facts: Facts, path: Path): Page {
  const { schema, value, notes } = fieldAt(data, path);
  const { description, equation } = memberFor(schema, value)?.notes ?? (startsWith(path, GRID) ? notes : {});
  const about = startsWith(path, REGIONS) ? `What is left empty is as elsewhere in the model.` : plainText(description);
  const warning = path[0] === 'materials' ? overruled(data, facts, String(path[1])) : undefined;
  return { about, warning, equation, fields: entryFields(data, facts, path) };
}

/** The keys that the kind of study has no use for are shown only while they have a value. */
function studyPage(data: Data, { physics }: Facts): Page {
  const isTransient = valueAt(data, ['study', 'type']) === 'transient';
  const [study, adaptation, ...rest] = ['study', 'adaptation', 'discretization', 'solver'].map((key) =>
    fieldsOf(fieldAt(data, [key])),
  );
  const times = study.flatMap((field) => {
    if (field.key === 'initial') return withNotes(field, { unit: physics.unknown.unit, advanced: !isTransient });
    return isTransient || field.key === 'type'
      ? field
      : field.value === undefined
        ? []
        : withNotes(field, { advanced: true });
  });
  const method = valueAt(data, ['discretization', 'method']) ?? 'supg';
  const isRead = ({ key, value }: Field): boolean =>
    value !== undefined || (METHOD_KEYS[key]?.some((own) => own === method) ?? true);
  const hasTolerance = valueAt(data, ['adaptation', 'tolerance']) !== undefined;
  const accuracy = adaptation
    .filter(({ key, value }) => !isTransient || value !== undefined || !['goal', 'tolerance'].includes(key))
    .map((field) =>
      field.key === 'elements' && hasTolerance
        ? withNotes(field, { title: 'Most elements', fallback: 'automatic' })
        : field,
    );
  return {
    about: isTransient
      ? 'A run steps through time from the initial value, on a mesh that follows the solution.'
      : 'A run solves, estimates its error, and moves the elements to where they are needed, until it settles or meets the tolerance.',
    fields: [...times, ...accuracy, ...rest.flat().filter(isRead), fieldAt(data, ['exact'])],
  };
}

export function sectionPage(data: Data, facts: Facts, section: Section): Page {
  const all = (key: string): Field[] => fieldsOf(fieldAt(data, [key]));
  const unit = (key: string, title: string): Field => withNotes(fieldAt(data, ['units', key]), { title });
  const { physics } = facts;
  switch (section) {
    case 'parameters':
      return { fields: [fieldAt(data, ['name']), fieldAt(data, ['description'])] };
    case 'data':
      return {
        about: 'A CSV table, or a field that another solver has saved, for use in any coefficient or boundary value.',
        fields: [],
      };
    case 'geometry': {
      const hasShapes = stepsAt(data, ['geometry', 'shapes']).length > 0;
      const isDrawn = hasShapes || valueAt(data, GRID) !== undefined;
      const [round, file] = [true, false].map((own) =>
        all('geometry').filter(({ key }) => (key === 'axisymmetric') === own),
      );
      const advanced = !textAt(data, ['geometry', 'file']);
      const dimension = isDrawn || !advanced ? [] : [fieldAt(data, ['geometry', 'dimension'])];
      return {
        about: textAt(data, ['description']),
        fields: [
          ...dimension.map((field) => ({ ...withNotes(field, { choices: { 2: '2D', 3: '3D' } }), standard: 2 })),
          unit('length', 'Length unit'),
          ...round.filter(({ value }) => facts.axes < 3 || value !== undefined),
          ...file.filter(({ value }) => !isDrawn || value !== undefined).map((field) => withNotes(field, { advanced })),
        ],
      };
    }
    case 'materials':
      return {
        about: physics.usesMaterials
          ? 'A material fills the regions that it names, or else all the others. Library values are typical at room temperature.'
          : `${physics.title} uses no materials: its coefficients are under Physics.`,
        fields: [],
      };
    case 'physics': {
      const [type, ...rest] = physicsFields(data, facts, ['physics']);
      const temperature = physics.unknown.unit === 'temperature' ? [unit('temperature', 'Temperatures')] : [];
      return { equation: physics.schema.meta()?.equation as string, fields: [type, ...rest, ...temperature] };
    }
    case 'boundaries':
      return {
        about: `${physics.natural.title} wherever no condition is set. Where conditions overlap, the later one wins.`,
        equation: physics.natural.equation,
        fields: [],
      };
    case 'mesh':
      if (valueAt(data, GRID)) {
        const fields = all('mesh').filter(
          ({ key, value }) => key === 'use' || (key !== 'sizes' && value !== undefined),
        );
        return { about: 'The mesh is the grid. Its cells and its map are under Geometry.', fields };
      }
      return { fields: all('mesh').filter(({ key }) => key !== 'sizes') };
    case 'study':
      return studyPage(data, facts);
    case 'results':
      return { about: 'Outputs are the numbers that a run reports. Plots are its pictures.', fields: [] };
  }
}
