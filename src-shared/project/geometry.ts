/** The schema of a project's geometry. */
import * as z from 'zod';
import { boundaryNames, label, quantity, vector } from './values.ts';

const point = (title: string, description: string): typeof vector =>
  vector.meta({ title, description, unit: 'length' });
const length = (title: string, description: string): typeof quantity =>
  quantity.meta({ title, description, unit: 'length' });

const common = {
  name: label
    .describe('Names the region that the shape adds, and the outer boundary that it contributes.')
    .meta({ title: 'Name' }),
  operation: z
    .enum(['add', 'subtract', 'intersect'])
    .default('add')
    .describe('How the shape combines with those before it. Where added shapes overlap, the later one wins.')
    .meta({ title: 'Operation' }),
};

const rectangle = z.strictObject({
  type: z.literal('rectangle'),
  ...common,
  from: point('Corner', 'One corner.'),
  to: point('Opposite corner', 'The opposite corner.'),
});

const disk = z.strictObject({
  type: z.literal('disk'),
  ...common,
  center: point('Centre', 'The centre.'),
  radius: length('Radius', 'The radius.'),
});

const arc = z.strictObject({
  side: quantity
    .describe('The number of the side. Side 1 runs from the first point to the second.')
    .meta({ title: 'Side' }),
  through: point('Through', 'A point on the arc, between its ends.'),
});

const polygon = z.strictObject({
  type: z.literal('polygon'),
  ...common,
  points: z
    .array(vector)
    .describe('The corners in order, either way round. The last is joined to the first.')
    .meta({ title: 'Points', unit: 'length' }),
  arcs: z.array(arc).optional().describe('The sides that are circular arcs.').meta({ title: 'Arcs' }),
});

const RECTANGLE = 'A rectangle along the axes, with the sides `xmin`, `xmax`, `ymin` and `ymax`.';
const DISK = 'A disk, bounded by a true circle.';
const POLYGON = 'A closed outline of straight sides and arcs, which are named `1`, `2` and so on.';

const part = {
  name: label
    .optional()
    .describe("Names the faces that its sides sweep, after the solid's name and a dot.")
    .meta({ title: 'Name' }),
};

const outlineShape = z.discriminatedUnion('type', [
  rectangle.extend(part).describe(RECTANGLE).meta({ title: 'Rectangle' }),
  disk.extend(part).describe(DISK).meta({ title: 'Circle' }),
  polygon.extend(part).describe(POLYGON).meta({ title: 'Polygon' }),
]);

const outline = z.array(outlineShape).min(1);

const ends = {
  from: point('Start', 'The centre of the face `start`.'),
  to: point('End', 'The centre of the face `end`.'),
};

const box = rectangle.extend({ type: z.literal('box') });

const sphere = disk.extend({ type: z.literal('sphere') });

const cylinder = z.strictObject({
  type: z.literal('cylinder'),
  ...common,
  ...ends,
  radius: length('Radius', 'The radius.'),
});

const cone = z.strictObject({
  type: z.literal('cone'),
  ...common,
  ...ends,
  fromRadius: length('Start radius', 'The radius at `from`; 0 for a tip.'),
  toRadius: length('End radius', 'The radius at `to`; 0 for a tip.'),
});

const extrusion = z.strictObject({
  type: z.literal('extrusion'),
  ...common,
  outline: outline
    .describe('2D shapes, applied in order, in the plane through `from` that is square to the extrusion.')
    .meta({ title: 'Outline' }),
  from: point('Start', "Where the outline's origin starts."),
  to: point('End', "Where the outline's origin ends."),
  xDirection: vector
    .optional()
    .describe("The direction of the outline's x. By default it follows the model's axes.")
    .meta({ title: 'Direction of x', advanced: true }),
});

const revolution = z.strictObject({
  type: z.literal('revolution'),
  ...common,
  outline: outline
    .describe('2D shapes, applied in order. Their x is the distance from the axis, and y runs along it.')
    .meta({ title: 'Outline' }),
  origin: vector
    .optional()
    .describe("The point of the axis where the outline's origin lies. The default is [0, 0, 0].")
    .meta({ title: 'Origin', unit: 'length' }),
  axis: vector.optional().describe('The direction of the axis. The default is [0, 0, 1].').meta({ title: 'Axis' }),
  angle: quantity
    .optional()
    .describe('How far the outline turns, by the right-hand rule. The default is 360[deg].')
    .meta({ title: 'Angle' }),
  xDirection: vector
    .optional()
    .describe("The direction of the outline's x at the start.")
    .meta({ title: 'Direction of x', advanced: true }),
});

const shape = z.discriminatedUnion('type', [
  rectangle.describe(RECTANGLE).meta({ title: 'Rectangle' }),
  disk.describe(DISK).meta({ title: 'Circle' }),
  polygon.describe(POLYGON).meta({ title: 'Polygon' }),
  box.describe('A box along the axes, with the faces `xmin` to `zmax`.').meta({ title: 'Box' }),
  sphere.describe('A ball, bounded by a true sphere.').meta({ title: 'Sphere' }),
  cylinder.describe('A cylinder, with the faces `start`, `end` and `side`.').meta({ title: 'Cylinder' }),
  cone.describe('A cone, whole or cut short, with the faces `start`, `end` and `side`.').meta({ title: 'Cone' }),
  extrusion
    .describe('A 2D outline drawn along a straight line, with the faces `start`, `end` and `side`.')
    .meta({ title: 'Extrusion' }),
  revolution
    .describe('A 2D outline turned about an axis, with the faces `side` and, short of a turn, `start` and `end`.')
    .meta({ title: 'Revolution' }),
]);

const grid = z.strictObject({
  name: common.name.describe('Names the region and its boundary, whose sides are `xmin` to `ymax` before any map.'),
  from: point('Corner', 'One end of an interval, as a list of one coordinate, or one corner of a rectangle.'),
  to: point('Opposite corner', 'The other end, or the opposite corner.'),
  cells: vector.describe('The number of cells along each axis.').meta({ title: 'Cells' }),
  map: vector
    .optional()
    .describe('Where each point (x, y) of the grid is moved to, with one expression per axis.')
    .meta({ title: 'Map', fallback: 'none' }),
  shape: z
    .enum(['quadrilateral', 'triangle'])
    .optional()
    .describe('In 2D, whether the cells are quadrilaterals, or are each cut into two triangles.')
    .meta({ title: 'Shape of cells', fallback: 'Quadrilateral' }),
});

export const geometrySchema = z.strictObject({
  dimension: z
    .literal([2, 3])
    .optional()
    .describe('The number of axes. It matters only until there is a shape or a file.')
    .meta({ title: 'Dimension', widget: 'hidden' }),
  shapes: z
    .array(shape)
    .optional()
    .describe('Shapes, applied in order: all 2D or all 3D.')
    .meta({ title: 'Shapes', widget: 'hidden' }),
  file: label
    .optional()
    .describe('A CAD file or a mesh to use instead of shapes. The path is relative to the project.')
    .meta({ title: 'File' }),
  unit: label
    .optional()
    .describe("The unit of the file's coordinates. By default the one that the file states, or else m.")
    .meta({ title: 'Unit of the file', fallback: 'from the file, or m' }),
  grid: grid
    .optional()
    .describe('An interval or a mapped rectangle with rows of cells, to use instead of shapes.')
    .meta({ title: 'Grid', widget: 'hidden' }),
  axisymmetric: z
    .boolean()
    .optional()
    .describe('Whether the geometry is the half section of a body of revolution: x is the radius, and y the axis.')
    .meta({ title: 'Axisymmetric', fallback: 'false' }),
  groups: z
    .record(z.string(), boundaryNames.meta({ title: 'Members', widget: 'boundaries' }))
    .optional()
    .describe('Names of your own, each for a list of boundary names. They serve wherever a boundary name does.')
    .meta({ title: 'Named boundaries', widget: 'hidden' }),
});

export type GridEntry = z.infer<typeof grid>;
export type Shape = z.infer<typeof shape>;
export type OutlineShape = z.infer<typeof outlineShape>;
