/** Reads a project's outputs. */
import { describeDimension, DIMENSIONLESS, LENGTH } from '../../../src-shared/expressions/dimension.ts';
import {
  isDimensionless,
  sameDimension,
  times,
  unitText,
  type Dimension,
} from '../../../src-shared/expressions/dimension.ts';
import { quote } from '../../../src-shared/expressions/spelling.ts';
import type { ScalarField } from '../../../src-shared/field.ts';
import type { Output } from '../../../src-shared/project/outputs.ts';
import type { DisplayUnit, OutputRequest, Support } from '../model.ts';
import { readExpression } from './expression.ts';
import type { Names } from './names.ts';
import { wholeNumber, type Reader } from './reader.ts';

const SAMPLES = { dimension: DIMENSIONLESS, range: wholeNumber(2, 1_000_000) };

interface Context {
  readonly reader: Reader;
  readonly names: Names;
  /** Of the solution and of the diffusive flux per area, if known. */
  readonly u?: Dimension;
  readonly flux?: Dimension;
  /** Totals then go once round the axis. */
  readonly axisymmetric?: boolean;
}

function readSupport({ reader, names }: Context, output: { in?: string[]; on?: string[] }, place: string): Support {
  if (output.in && output.on) reader.report(place, 'has both "in" and "on"; give regions or boundaries');
  if (output.on) return { kind: 'boundaries', labels: names.boundaries(`${place}.on`, output.on) };
  if (!output.in) return { kind: 'domain' };
  const labels = output.in.flatMap((name, i) => names.region(`${place}.in[${i}]`, name));
  return { kind: 'regions', labels: [...new Set(labels)] };
}

/** @param integrand the dimension of what the output evaluates or sums, if known */
function readUnit(context: Context, output: Output, place: string, integrand?: Dimension): DisplayUnit | undefined {
  const { reader, names } = context;
  const text = output.unit;
  const unit = text === undefined ? undefined : reader.unit(`${place}.unit`, text);
  const summed = output.type === 'flux' || output.type === 'integral';
  const axes = names.axes && names.axes + (context.axisymmetric ? 1 : 0);
  const lengths = summed ? axes && axes - (output.on ? 1 : 0) : 0;
  const dimension = integrand && lengths !== undefined && times(integrand, LENGTH, lengths);
  if (text === undefined) {
    // Where the physics fixes every unit, a result in SI can say which one it is in.
    const known = reader.physics.unknown.unit && dimension && !isDimensionless(dimension);
    return known ? { text: unitText(dimension), scale: 1, offset: 0 } : undefined;
  }
  if (!unit) return undefined;
  if (dimension && !sameDimension(dimension, unit.dimension)) {
    const hint = summed && axes === 2 ? '; in 2D, totals are per metre of depth' : '';
    reader.report(
      `${place}.unit`,
      `the unit ${quote(text)} does not fit: the output is ${describeDimension(dimension)}${hint}`,
    );
  }
  return { text, scale: unit.scale, offset: unit.offset };
}

function readOutput(context: Context, output: Output, place: string): OutputRequest {
  const { reader, names } = context;
  const { field, dimension } =
    output.type === 'flux' ? { dimension: context.flux } : readExpression(reader, context.u, `${place}.of`, output.of);
  const of = field as ScalarField;
  const unit = readUnit(context, output, place, dimension);
  const common = { name: output.name, place, ...(unit && { unit }) };
  switch (output.type) {
    case 'flux':
      return { ...common, type: output.type, labels: names.boundaries(`${place}.on`, output.on) };
    case 'probe':
      return { ...common, type: output.type, of, at: reader.point(`${place}.at`, output.at, names.axes) };
    case 'line': {
      const [from, to] = (['from', 'to'] as const).map((end) =>
        reader.point(`${place}.${end}`, output[end], names.axes),
      );
      if (from.every((x, i) => x === to[i])) reader.report(`${place}.to`, 'is the same point as "from"');
      const samples =
        output.samples === undefined ? undefined : reader.number(`${place}.samples`, output.samples, SAMPLES);
      return { ...common, type: output.type, of, from, to, samples };
    }
    default:
      return { ...common, type: output.type, of, over: readSupport(context, output, place) };
  }
}

export function readOutputs(context: Context, outputs: readonly Output[]): OutputRequest[] {
  const places = new Map<string, string>();
  return outputs.map((output, i) => {
    const place = `outputs[${i}]`;
    const earlier = places.get(output.name);
    if (earlier)
      context.reader.report(`${place}.name`, `duplicate name: ${quote(output.name)} already names ${earlier}`);
    else places.set(output.name, place);
    return readOutput(context, output, place);
  });
}
