/** Reads a project's plots. */
import type { DataFunctions } from '../../../src-shared/expressions/data.ts';
import {
  describeDimension,
  DIMENSIONLESS,
  isDimensionless,
  LENGTH,
  SPEED,
} from '../../../src-shared/expressions/dimension.ts';
import { sameDimension, times, unitText, type Dimension } from '../../../src-shared/expressions/dimension.ts';
import { AXES } from '../../../src-shared/expressions/program.ts';
import type { Quantity } from '../../../src-shared/expressions/scope.ts';
import { quote } from '../../../src-shared/expressions/spelling.ts';
import { parseUnit } from '../../../src-shared/expressions/units.ts';
import type { CheckedPlot } from '../../../src-shared/messages.ts';
import { NO_UNIT, plainStyle, quantityTitle, type PlotStyle, type PlotUnit } from '../../../src-shared/plots/style.ts';
import type { Plot } from '../../../src-shared/project/plots.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import { printedUnit } from '../../../src-shared/project/units.ts';
import { compileTransport, fieldsOf } from '../physics/transport/compile.ts';
import { readExpression, type Expression } from './expression.ts';
import { Names } from './names.ts';
import { Reader, wholeNumber, type Demands, type Range } from './reader.ts';

const between = (least: number, most: number): Range => ({
  must: `be from ${least} to ${most}`,
  holds: (value) => value >= least && value <= most,
});

export interface CompiledPlot extends CheckedPlot {
  /** Absent if the plot has none, or a faulty one. */
  readonly expression?: Expression;
}

interface Context {
  readonly reader: Reader;
  /** Of u and of its flux per area, where they are known. */
  readonly dimensions: { readonly u?: Dimension; readonly flux?: Dimension };
  readonly units?: Project['units'];
}

function dimensionOf({ dimensions: { u, flux } }: Context, quantity: Plot['quantity']): Dimension | undefined {
  const gradient = u && times(u, LENGTH, -1);
  const known = { solution: u, difference: u, gradient, flux, speed: SPEED, size: LENGTH, stretch: DIMENSIONLESS };
  return quantity === 'estimate' || quantity === 'true-error' ? undefined : known[quantity];
}

function readUnit(
  { reader, units }: Context,
  place: string,
  given: string | undefined,
  quantity: PlotStyle['quantity'],
  dimension?: Dimension,
): PlotUnit {
  let unit = given === undefined ? undefined : reader.unit(place, given);
  if (given && unit && dimension && !sameDimension(dimension, unit.dimension)) {
    reader.report(
      place,
      `the unit ${quote(given)} does not fit: the plot shows ${describeDimension(dimension).replace(/^in /, '')}`,
    );
    unit = undefined;
  }
  const temperature = quantity === 'solution' && reader.physics.unknown.unit === 'temperature';
  const chosen = quantity === 'size' ? units?.length : temperature ? units?.temperature : undefined;
  const text = (unit && given?.replace(/^\[(.*)\]$/, '$1')) ?? chosen;
  if (text === undefined)
    return dimension && !isDimensionless(dimension) ? { ...NO_UNIT, text: printedUnit(unitText(dimension)) } : NO_UNIT;
  const { scale, offset } = unit ?? parseUnit(text);
  // A difference of temperatures does not count from absolute zero.
  return { text: printedUnit(text), scale, offset: quantity === 'difference' ? 0 : offset };
}

function readPlot(context: Context, plot: Plot, place: string): Omit<CompiledPlot, 'problems'> {
  const { reader } = context;
  const number = (key: string, value: Quantity | undefined, demands: Demands): number | undefined => {
    const read = value === undefined ? NaN : reader.number(`${place}.${key}`, value, demands);
    return Number.isNaN(read) ? undefined : read;
  };
  const pure = (key: 'bands' | 'contours' | 'spacing' | 'height', range: Range): number | undefined =>
    number(key, plot[key], { dimension: DIMENSIONLESS, range });

  const expression =
    plot.of === undefined ? undefined : readExpression(context.reader, context.dimensions.u, `${place}.of`, plot.of);
  const quantity = expression ? 'expression' : plot.quantity;
  const dimension = expression ? expression.dimension : dimensionOf(context, plot.quantity);
  const unit = readUnit(context, `${place}.unit`, plot.unit, quantity, dimension);
  const shown = (key: string, value: Quantity | undefined): number | undefined => {
    const si = number(key, value, { dimension });
    return si === undefined ? undefined : Number(((si - unit.offset) / unit.scale).toPrecision(13));
  };
  const title = expression ? String(plot.of) : quantityTitle(plot.quantity, reader.physics.unknown.title);
  const plain = plainStyle(quantity, title, unit);
  const logarithmic = plot.logarithmic ?? plain.logarithmic;
  const [min, max] = (['min', 'max'] as const).map((key) => {
    const end = shown(key, plot[key]);
    if (end === undefined || end > 0 || !logarithmic) return end;
    return void reader.report(`${place}.${key}`, 'must be positive on a log scale');
  });
  const ordered = !(min !== undefined && max !== undefined && min >= max);
  if (!ordered) reader.report(`${place}.max`, 'must be greater than the minimum');
  const style: PlotStyle = {
    ...plain,
    ...(ordered && { min, max }),
    colors: plot.colors ?? plain.colors,
    logarithmic,
    bands: pure('bands', wholeNumber(2, 64)),
    contours: pure('contours', wholeNumber(1, 100)),
    arrows: plot.arrows,
    streamlines: plot.streamlines,
    spacing: pure('spacing', between(0.25, 4)) ?? plain.spacing,
    height: pure('height', between(0, 10)),
    slices: (plot.slices ?? []).flatMap(({ axis, at }, i) => {
      const where = number(`slices[${i}].at`, at, { dimension: LENGTH });
      return where === undefined ? [] : { axis: AXES.indexOf(axis), at: where };
    }),
    isosurfaces: (plot.isosurfaces ?? []).flatMap((level, i) => shown(`isosurfaces[${i}]`, level) ?? []),
  };
  return { style, expression: Number.isNaN(expression?.field.constant) ? undefined : expression };
}

/** Notes the mistakes in plots. */
export function readPlots(reader: Reader, plots: Project['plots']): void {
  const dimensions = { u: reader.result('plots', undefined).dimension };
  plots.forEach((plot, i) => readPlot({ reader, dimensions }, plot, `plots[${i}]`));
}

/** Reads one plot, which need not be among the project's. Mistakes in the rest of the project are passed over. */
export function compilePlot(project: Project, plot: Plot, data?: DataFunctions): CompiledPlot {
  const reader = new Reader(project, fieldsOf(project), data);
  const { dimensions } = compileTransport(reader, new Names(reader, {}), project);
  reader.settleFields(new Map([['u', dimensions.u]]));
  const read = readPlot({ reader, dimensions, units: project.units }, plot, 'plot');
  const problems = reader.errors
    .filter(({ place }) => place.startsWith('plot.'))
    .map(({ place, reason }) => ({ place: place.slice('plot.'.length), reason }));
  if (plot.of !== undefined && !read.expression && !problems.some(({ place }) => place === 'of')) {
    problems.unshift({ place: 'of', reason: 'uses a parameter or a definition that has a mistake in it' });
  }
  return { ...read, problems };
}
