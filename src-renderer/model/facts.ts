/** What the forms know of the model beyond the value that they show. */
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { InputError } from '../../src-shared/errors.ts';
import { isDimensionless, unitText } from '../../src-shared/expressions/dimension.ts';
import { isDataInput } from '../../src-shared/expressions/graph.ts';
import { statedDimension } from '../../src-shared/expressions/measure.ts';
import { Scope } from '../../src-shared/expressions/scope.ts';
import { childOf } from '../../src-shared/project/navigation.ts';
import { physicsKind } from '../../src-shared/project/physics.ts';
import { printedUnit } from '../../src-shared/project/units.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { useUnits } from '../state/units.ts';
import { dimensionOf, GRID, GROUPS, listAt, recordAt, SHAPES, textAt } from './data.ts';
import { inUnit, unitOf, writtenUnit } from './typed-values.ts';

export interface Extent {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export const useFacts = defineStore('model facts', () => {
  const project = useProject();
  const results = useResults();
  const units = useUnits();

  const physics = computed(() => physicsKind(project.data?.physics));
  const axes = computed(
    (): number =>
      (listAt(project.data, [...GRID, 'from']).length === 1 ? 1 : dimensionOf(project.data)) ??
      results.geometry?.mesh.dimension ??
      2,
  );
  const named = computed(() => ({
    ...recordAt(project.data, ['definitions']),
    ...recordAt(project.data, ['parameters']),
  }));
  const imported = computed(() => Object.keys(recordAt(project.data, ['data'])));
  const declared = computed(() => [...Object.keys(named.value), ...imported.value]);
  const scope = computed(() => {
    const declarations = Object.entries(named.value).flatMap(([name, value]) =>
      typeof value === 'number' || typeof value === 'string' ? [{ name, place: name, value }] : [],
    );
    const fields = new Map([['u', undefined]]);
    const aliases = new Map([[physics.value.unknown.name, 'u']]);
    const data = new Map(imported.value.map((name) => [name, undefined]));
    return new Scope(declarations, fields, aliases, data, textAt(project.data, ['study', 'type']) === 'transient');
  });

  /** The unit of a field with these values, as the file would spell it. Empty where the schema gives none. */
  function fieldUnit(noted: string | undefined, values: readonly unknown[]): string {
    const { written, chosen } = units.resolve(noted ?? '');
    return chosen || !written ? written : writtenUnit(values, written);
  }

  /** A constant's value in SI. NaN for anything else. */
  function constant(value: unknown): number {
    const node = termOf(value)?.node;
    return node?.type === 'constant' ? node.value : NaN;
  }

  function termOf(value: unknown): ReturnType<Scope['term']> | undefined {
    try {
      return typeof value === 'number' || typeof value === 'string' ? scope.value.term('', value) : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** What expressions come to: `= 95 mm`, `= 0, 50 mm`. Nothing for a faulty one, whose error is shown instead. */
  function evaluated(values: readonly unknown[], unit: string): string | undefined {
    const terms = values.flatMap((value) => termOf(value) ?? []);
    if (terms.length < values.length) return undefined;
    const stated = terms.map(({ measure }) => statedDimension(measure)).find(Boolean);
    const si = stated && !isDimensionless(stated) ? unitText(stated) : '';
    const { written: length } = units.resolve('length');
    const shown = unit || (si === 'm' ? length : si);
    const inputs = [...new Set(terms.flatMap(({ node }) => [...node.inputs]))].sort();
    if (inputs.length === 0) {
      return `= ${values.map((value) => inUnit(constant(value), shown, 6)).join(', ')} ${printedUnit(shown)}`.trim();
    }
    const dimension = unitOf(shown)?.dimension;
    return `Varies with ${inputs.join(', ')}${dimension && !stated && !inputs.some(isDataInput) ? `; in ${printedUnit(unitText(dimension))}` : ''}`;
  }

  const extent = computed((): Extent => {
    const mesh = results.geometry?.mesh;
    const side = units.length.scale < 0.005 ? 100 * units.length.scale : units.length.scale;
    if (!mesh || mesh.dimension !== Math.max(axes.value, 2))
      return { low: Array(axes.value).fill(0), high: Array(axes.value).fill(side) };
    const [low, high] = [Infinity, -Infinity].map((start): number[] => Array(mesh.dimension).fill(start));
    mesh.coordinates.forEach((x, at) => {
      const axis = at % mesh.dimension;
      [low[axis], high[axis]] = [Math.min(low[axis], x), Math.max(high[axis], x)];
    });
    return { low: low.slice(0, axes.value), high: high.slice(0, axes.value) };
  });

  /** The text knows a new shape before the geometry has been built. */
  const regions = computed((): string[] => {
    const shapes = listAt(project.data, SHAPES);
    if (shapes.length === 0) return results.geometry?.regions.map(([name]) => name) ?? [];
    const added = shapes.filter((shape) => (childOf(shape, 'operation') ?? 'add') === 'add');
    return added.flatMap((shape) => textAt(shape, ['name']) ?? []);
  });

  /** Each name of outer boundary, with its labels. */
  const boundaries = computed((): ReadonlyMap<string, readonly number[]> => {
    const groups = Object.keys(recordAt(project.data, GROUPS)).map((name) => [name, []] as const);
    return new Map([...groups, ...(results.geometry?.boundaries ?? [])]);
  });

  return { physics, axes, declared, extent, regions, boundaries, fieldUnit, constant, evaluated };
});

export type Facts = ReturnType<typeof useFacts>;
