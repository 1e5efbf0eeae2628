/** Values for a new entry. What no rule here covers follows from the schema. */
import { conditionKinds } from '../../src-shared/project/blank.ts';
import { cellCount } from '../../src-shared/mesh.ts';
import { childOf } from '../../src-shared/project/navigation.ts';
import type { Path } from '../../src-shared/project/place.ts';
import { blankShape } from '../sketch/blank-shape.ts';
import type { ShapeType } from '../sketch/shapes.ts';
import { useResults } from '../state/results.ts';
import { useSelection } from '../state/selection.ts';
import { useUnits } from '../state/units.ts';
import { listAt, SHAPES, startsWith, textsAt, type Data } from './data.ts';
import type { Facts } from './facts.ts';
import { childField, fieldAt, fieldsOf, type Field } from './form/fields.ts';
import { pointInside } from './inside.ts';
import { choicesOf } from './schema.ts';
import { inUnit, readValue } from './typed-values.ts';

const sideOf = ({ extent: { low, high } }: Facts): number => Math.max(...high.map((x, axis) => x - low[axis]));

/** @param step the length is rounded to the power of ten below this */
function length(metres: number, step = 0): string | number {
  const { written } = useUnits().resolve('length');
  const { scale } = useUnits().length;
  const grid = scale * 10 ** Math.floor(Math.log10(step / scale));
  return readValue(inUnit(grid > 0 ? grid * Math.round(metres / grid) : metres, written, 10), written);
}

/** The point at this share of the way across the model's box. */
const across = ({ extent: { low, high } }: Facts, share: number): number[] =>
  low.map((x, axis) => x + share * (high[axis] - x));

function blankValue(field: Field, facts: Facts): unknown {
  const side = sideOf(facts);
  const isLength = field.notes.unit === 'length';
  switch (field.kind) {
    case 'names':
      if (field.notes.widget === 'regions') return facts.regions.slice(-1);
      return useSelection().boundaries.length > 0 ? [...useSelection().boundaries] : ['*'];
    case 'vector':
      return across(facts, { from: 0.25, to: 0.75 }[field.key] ?? 0.5).map((x) =>
        isLength ? length(x, side / 100) : 0,
      );
    case 'choice':
      return choicesOf(field.schema)?.[0];
    case 'object': {
      const required = fieldsOf(field).filter(({ optional, key }) => !optional && key !== 'type' && key !== 'name');
      return Object.fromEntries(required.map((inner) => [inner.key, blankValue(inner, facts)]));
    }
    default:
      return isLength ? length(side / 8, side / 20) : 0;
  }
}

function blankOutput(data: Data, facts: Facts, type: string): Data {
  const { written } = useUnits().resolve(facts.physics.unknown.unit ?? '');
  const unit = written && written !== 'K' && type !== 'flux' && type !== 'integral' ? { unit: written } : {};
  const mesh = useResults().geometry?.mesh;
  const [middle, step] = [across(facts, 0.5), sideOf(facts) / 1000];
  if (type === 'probe') {
    const at = mesh && cellCount(mesh) > 0 ? pointInside(mesh, middle) : { point: middle, room: step };
    return { at: at.point.map((x) => length(x, Math.min(at.room, step))), ...unit };
  }
  if (type === 'line') {
    const { low, high } = facts.extent;
    const sides = high.map((x, axis) => x - low[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    const [from, to] = [low, high].map((end) => middle.with(axis, end[axis]).map((x) => length(x, step)));
    return { from, to, ...unit };
  }
  const first = textsAt(data, ['boundaries', 0, 'on']);
  const on = [useSelection().boundaries, first, ['*']].find((names) => names.length > 0) ?? [];
  return type === 'flux' ? { on: [...on] } : unit;
}

/** An entry of this type for the list that `path` is in, without a name. */
export function blankEntry(data: Data, facts: Facts, path: Path, type: string): Data {
  if (path[0] === 'boundaries') {
    const entry = conditionKinds(data.physics).find((kind) => kind.type === type)?.entry;
    return { on: [...useSelection().boundaries], ...entry };
  }
  if (path[0] === 'outputs') return { type, ...blankOutput(data, facts, type) };
  if (startsWith(path, SHAPES)) {
    // The shapes of an outline stand among each other as those of a 2D model do.
    const before = listAt(data, path.slice(0, -1)).slice(0, Number(path.at(-1)));
    const shapes = before.map((shape, i) => ({ ...(shape as Data), name: `${i}` }));
    const shape = blankShape(type as ShapeType, { ...data, geometry: { shapes } });
    delete shape.name;
    return shape;
  }
  return { type, ...(blankValue({ ...fieldAt(data, path), value: { type } }, facts) as Data) };
}

/** The next item of a list in a form. */
export function blankItem(data: Data, facts: Facts, list: Field): unknown {
  const count = listAt(list.value, []).length;
  const item = childField(list, count);
  const corners = listAt(data, [...list.path.slice(0, -1), 'points']).map((point) =>
    listAt(point, []).map(facts.constant),
  );
  /** Beside the middle of a polygon's side, by a share of the side's length. */
  function beside(side: number, share: number): unknown[] {
    const [[ax, ay], [bx, by]] = [corners[side - 1], corners[side % corners.length]];
    const point = [(ax + bx) / 2 + share * (by - ay), (ay + by) / 2 - share * (bx - ax)];
    return point.map((x) => length(x || 0, Math.hypot(bx - ax, by - ay) / 100));
  }
  if (list.key === 'outline') return blankEntry(data, facts, item.path, 'disk');
  const species = listAt(data, ['physics', 'species']).map((own) => childOf(own, 'name'));
  if (list.key === 'species')
    return { name: [...'ABCDEFGHIJKLM'].find((name) => !species.includes(name)), diffusion: 1 };
  if (list.key === 'reactions') return { from: species[0], to: species[1], rate: 1 };
  if (list.key === 'compare')
    return choicesOf(item.schema)?.find((method) => !listAt(list.value, []).includes(method)) ?? 'supg';
  if (list.key === 'points' && corners.length > 1) return beside(corners.length, 0);
  if (list.key === 'arcs' && corners.length > 1) {
    const bent = listAt(list.value, []).map((arc) => childOf(arc, 'side'));
    const side = corners.findIndex((_, i) => !bent.includes(i + 1)) + 1 || 1;
    const turning = corners.reduce(
      (sum, [x, y], i) => sum + x * (corners.at(i - 1)?.[1] ?? 0) - y * (corners.at(i - 1)?.[0] ?? 0),
      0,
    );
    return { side, through: beside(side, turning < 0 ? 0.2 : -0.2) };
  }
  return item.kind === 'quantity' && count > 0 ? childOf(list.value, count - 1) : blankValue(item, facts);
}
