/** The results that make a table, as CSV files. Positions and the solution are in SI units. */
import type { Findings, TableKind } from '../../src-shared/messages.ts';
import { withUnit } from '../../src-shared/numbers.ts';
import type { LineProfile, OutputResult } from '../../src-shared/results.ts';
import { changeAt } from '../../src-shared/trust.ts';
import { writeCsv } from './csv.ts';

const AXES = ['x', 'y', 'z'];

const profileRows = ({ distance, points, values }: LineProfile): (number | null)[][] =>
  distance.map((along, i) => [along, ...points[i], values[i]]);

export const profileTable = ({ name, unit }: OutputResult, profile: LineProfile): Uint8Array =>
  writeCsv(['distance', ...AXES.slice(0, profile.points[0]?.length), withUnit(name, unit)], profileRows(profile));

/** The outputs that are one number, with how far each has lately moved. */
export const answersOf = ({
  outputs,
  cycles,
  history,
}: Findings): (OutputResult & { value: number; change?: number })[] =>
  outputs.flatMap(({ value, ...output }, i) =>
    typeof value === 'number' ? [{ ...output, value, change: changeAt(cycles, history[i], cycles.length - 1) }] : [],
  );

export const hasErrors = ({ outputs }: Findings): boolean => outputs.some(({ error }) => error !== undefined);

export const TABLES: Readonly<Record<TableKind, (findings: Findings) => Uint8Array>> = {
  outputs: (findings) =>
    writeCsv(
      ['output', 'value', 'unit', 'change', 'warning', ...(hasErrors(findings) ? ['error'] : [])],
      answersOf(findings).map(({ name, value, unit, change, error }) => [
        name,
        value,
        unit,
        change,
        findings.warnings.join(' '),
        ...(hasErrors(findings) ? [error] : []),
      ]),
    ),
  cycles({ cycles, outputs, history }) {
    const numbers = [...outputs.entries()].filter(([, { value }]) => typeof value === 'number');
    const titles = numbers.map(([, { name, unit }]) => withUnit(name, unit));
    return writeCsv(
      [
        cycles[0]?.time === undefined ? 'cycle' : 'time',
        'elements',
        'vertices',
        'estimate',
        'l2Error',
        'seconds',
        ...titles,
      ],
      cycles.map(({ time, elements, vertices, estimate, l2Error, seconds }, n) => [
        ...[time ?? n + 1, elements, vertices, estimate, l2Error, seconds],
        ...numbers.map(([i]) => history[i][n]),
      ]),
    );
  },
  lines: ({ outputs, cycle }) =>
    writeCsv(
      ['line', 'distance', ...AXES.slice(0, cycle.mesh.dimension), 'value', 'unit'],
      outputs.flatMap(({ name, unit, value }) =>
        typeof value === 'number' ? [] : profileRows(value).map((row) => [name, ...row, unit]),
      ),
    ),
  field({ cycle: { mesh, elements, fields } }) {
    const { dimension } = mesh;
    const coordinates = elements?.nodes ?? mesh.coordinates;
    const columns = Object.values(fields);
    return writeCsv(
      [...AXES.slice(0, dimension), ...Object.keys(fields)],
      Array.from({ length: coordinates.length / dimension }, (_, i) => [
        ...coordinates.subarray(dimension * i, dimension * (i + 1)),
        ...columns.map((values) => values[i]),
      ]),
    );
  },
};
