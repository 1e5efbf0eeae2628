/** Why GMRES is as slow as it is, after Ernst (2000): its residuals beside the rates that the spectrum and the field of values predict. */
import type { Analysis, Series } from '../../../src-shared/analysis.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { formatCount } from '../../../src-shared/numbers.ts';
import { closedForm, convergenceFactor, upperHull } from '../algebra/convergence-factor.ts';
import { fieldOfValues } from '../algebra/field-of-values.ts';
import { residualHistory } from '../algebra/history.ts';
import { denseOf, type SparseMatrix } from '../algebra/sparse-matrix.ts';
import { eigenvalues, type Complex } from '../algebra/spectrum.ts';
import { normOf } from '../elements/dense.ts';
import type { Model } from '../model.ts';
import { freeSystem, requireOneField, subjectOf } from './subject.ts';

/** Of unknowns. The spectrum takes their number cubed. */
const MOST = { spectrum: 1500, all: 20_000 };
/** An adaptive run is made with at most about so many nodes. */
const NODES = 700;
const [TOLERANCE, MOST_STEPS] = [1e-8, 400];

export interface Diagnosis {
  /** The upper half of the edge of the field of values. */
  readonly field: Complex[];
  readonly ofField: number;
  readonly spectrum?: Complex[];
  readonly ofSpectrum?: number;
}

export function diagnose(matrix: SparseMatrix): Diagnosis {
  const field = fieldOfValues(matrix);
  const known = closedForm(matrix);
  if (known) return { field, spectrum: known.eigenvalues, ofField: known.ofField, ofSpectrum: known.ofSpectrum };
  const spectrum = matrix.size <= MOST.spectrum ? eigenvalues(matrix.size, denseOf(matrix)) : undefined;
  return { field, ofField: convergenceFactor(field), spectrum, ofSpectrum: spectrum && convergenceFactor(spectrum) };
}

function smaller(model: Model): Model {
  const { dimension } = model.domain.mesh;
  const most = Math.round((NODES * [1, 2, 5][dimension - 1]) / model.discretization.order ** dimension);
  const isOwn = model.domain.grid || model.domain.given || model.meshing?.fixed;
  const elements = isOwn ? model.adaptation.elements : Math.min(model.adaptation.elements ?? most, most);
  return {
    ...model,
    outputs: [],
    adaptation: { ...model.adaptation, elements, goal: undefined, tolerance: undefined },
  };
}

export function solverDiagnostics(model: Model): Analysis {
  requireOneField(model, 'solver diagnostics');
  const { equations, state } = subjectOf(smaller(model));
  const step = model.time && (model.time.step ?? model.time.end / 100);
  const { matrix, rhs } = freeSystem(equations, {
    ...state,
    change: step ? { rate: 1 / step, base: state.u } : undefined,
  });
  if (matrix.size < 1 || matrix.size > MOST.all) {
    throw new InputError(
      'mesh',
      `has ${formatCount(matrix.size)} free unknowns, but solver diagnostics take from 1 to ${formatCount(MOST.all)}`,
    );
  }
  const history = residualHistory(
    matrix,
    normOf(rhs) > 0 ? rhs : rhs.fill(1),
    TOLERANCE,
    Math.min(matrix.size, MOST_STEPS),
  );
  const { field, ofField, spectrum, ofSpectrum } = diagnose(matrix);

  const x = history.map((_, i) => i);
  const rate = (label: string, factor?: number): Series[] =>
    factor === undefined ? [] : [{ label, x, y: x.map((i) => (factor ** i < TOLERANCE / 10 ? null : factor ** i)) }];
  const stepsAt = (factor?: number): number | null =>
    factor === undefined || factor >= 1 ? null : Math.max(Math.ceil(Math.log(TOLERANCE) / Math.log(factor)), 1);
  const marks = (label: string, points: Complex[], sign = 1): Series => ({
    label,
    x: points.map(([real]) => real),
    y: points.map(([, y]) => sign * y),
  });
  const [steps, last] = [history.length - 1, history[history.length - 1]];
  return {
    table: {
      columns: ['', 'Factor per step', `Steps to ${TOLERANCE}`],
      rows: [
        ['GMRES', last ** (1 / steps), last <= TOLERANCE ? steps : `over ${steps}`],
        ['Field of values predicts', ofField, stepsAt(ofField)],
        ['Spectrum predicts', ofSpectrum ?? null, stepsAt(ofSpectrum)],
      ],
    },
    charts: [
      {
        ...{ title: 'Relative residual', along: 'Step', logarithmic: true },
        series: [
          { label: 'GMRES', x, y: history.map((own) => Math.max(own, TOLERANCE / 10)) },
          ...rate('Field of values', ofField),
          ...rate('Spectrum', ofSpectrum),
        ],
      },
      {
        ...{ title: 'Imaginary part', along: 'Real part' },
        series: [
          ...[1, -1].map((sign) => marks('Field of values', upperHull(field), sign)),
          ...(spectrum ? [{ ...marks('Spectrum', spectrum), scattered: true }] : []),
        ],
      },
    ],
    notes: [
      `The matrix has ${formatCount(matrix.size)} unknowns${step ? ', and is that of one backward Euler step' : ''}. GMRES here has no preconditioner and no restart; a run's own solver is much faster.`,
      ofField < 1
        ? 'The field of values bounds the residual from the first step. The spectrum tells only of the last ones.'
        : 'The field of values holds the origin, so it promises nothing.',
      ...(spectrum ? [] : [`The spectrum is found for at most ${formatCount(MOST.spectrum)} unknowns.`]),
    ],
  };
}
