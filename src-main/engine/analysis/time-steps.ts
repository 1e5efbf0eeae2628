/** Advice on the time step, after Yilmaz (2016). Each element is taken as a line along the flow. */
import type { Analysis, Chart } from '../../../src-shared/analysis.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { Model } from '../model.ts';
import { streamlineAt, survey } from '../physics/transport/methods/survey.ts';
import { timeScale } from '../physics/transport/methods/time-scales.ts';
import { stableMultiple, waveRatios, type StepNumbers } from '../time/waves.ts';
import { subjectOf } from './subject.ts';

const SHARES = Array.from({ length: 60 }, (_, i) => (i + 1) / 61);
const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function adviseSteps(model: Model): Analysis {
  const { time, problem, discretization } = model;
  if (!time) throw new InputError('study.type', 'is steady, and the adviser needs a transient study');
  const { method, tau: choice } = discretization;
  if (method !== 'supg' && method !== 'galerkin')
    throw new InputError('discretization.method', 'the adviser knows only "supg" and "galerkin"');
  const { equations, state } = subjectOf(model);

  // For a step of 1, on the element that is crossed soonest.
  let worst: StepNumbers = { courant: 0, fourier: 0, upwinding: 0 };
  let [fourier, explicit] = [0, Infinity];
  let tau: (() => number) | undefined;
  survey(equations.space, problem.coefficients, state, (point) => {
    if (point.capacity === 0) return;
    const { speed, length, diffusion } = streamlineAt(point);
    const upwinding = method === 'galerkin' ? 0 : ((tau ??= timeScale(choice, point))() * speed) / length;
    const own = {
      courant: speed / point.capacity / length,
      fourier: diffusion / point.capacity / length ** 2,
      upwinding,
    };
    if ((own.courant - worst.courant || own.fourier - worst.fourier) > 0) worst = own;
    fourier = Math.max(fourier, own.fourier);
    explicit = Math.min(explicit, stableMultiple({ ...own, theta: 0 }));
  });

  const step = time.step ?? Math.min(1 / (2 * (worst.courant || worst.fourier)), time.end);
  const numbers = { ...worst, courant: step * worst.courant, fourier: step * worst.fourier, theta: time.theta };
  const schemes: [string, StepNumbers][] = [
    ['This study', numbers],
    ['With half the step', { ...numbers, courant: numbers.courant / 2, fourier: numbers.fourier / 2 }],
    ...(numbers.upwinding > 0 ? [['Galerkin', { ...numbers, upwinding: 0 }] satisfies [string, StepNumbers]] : []),
  ];
  const chart = (title: string, key: 'damping' | 'speed' | 'left', logarithmic = false): Chart => ({
    ...{ title, logarithmic, along: 'Wavenumber, over the largest that the mesh holds' },
    series: schemes.map(([label, own]) => ({
      label,
      x: SHARES,
      y: waveRatios(
        own,
        SHARES.map((share) => Math.PI * share),
      ).map((ratios) => finite(ratios[key])),
    })),
  });
  const limit = (time.theta ?? 1) < 0.5 ? explicit / (1 - 2 * (time.theta as number)) : Infinity;
  return {
    table: {
      columns: ['', 'Value'],
      rows: [
        [time.step ? 'Step [s]' : 'Step of the charts [s]', step],
        ['Courant number', numbers.courant],
        ['Cell Peclet number', finite(worst.courant / (2 * worst.fourier))],
        ['Step at a Courant number of 1 [s]', finite(1 / worst.courant)],
        ['Longest step at which Crank-Nicolson does not ring [s]', finite(1 / (6 * fourier))],
        ['Longest stable step of forward Euler [s]', finite(explicit)],
      ],
    },
    charts: [
      numbers.fourier > 0
        ? chart('Damping, over the true one', 'damping', true)
        : chart('What one step leaves of a wave', 'left'),
      ...(numbers.courant > 0 ? [chart('Speed, over the true one', 'speed')] : []),
    ],
    notes: [
      step > limit
        ? 'This step is unstable.'
        : limit < Infinity
          ? 'This step is stable.'
          : 'This scheme is stable at any step.',
      'The figures are those of the element that is crossed soonest at t = 0. They are exact for equal linear lines without a reaction, and a guide on other meshes.',
    ],
  };
}
