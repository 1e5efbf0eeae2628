/** Evaluates a project's outputs on one solution. */
import { InputError } from '../../../src-shared/errors.ts';
import { atTime } from '../../../src-shared/field.ts';
import type { ErrorBar, LineProfile, OutputResult } from '../../../src-shared/results.ts';
import type { Domain } from '../geometry/domain.ts';
import { describePoint } from '../mesh/measures.ts';
import type { Model, OutputRequest } from '../model.ts';
import type { Solution } from '../physics/physics.ts';
import { derivedSolution, ITSELF, otherInputs } from './derived.ts';
import { lineProfile } from './line.ts';
import { locatePoint, pointValues } from './locate.ts';
import { extremeOnElements, integrateElements } from './on-elements.ts';
import { extremes, integrate, membersOf } from './reductions.ts';

/** Two values that differ by less than this share are of the same output: sums in another order round otherwise. */
const SAME = 1e-11;

/** Returns a function that gives an output in SI units. */
export function outputReader(domain: Domain, solution: Solution): (request: OutputRequest) => number | LineProfile {
  const { mesh, space, u, time } = solution;
  const { patchShapes } = domain;
  let fluxes: Float64Array | undefined;
  return (request) => {
    if (request.type === 'flux') {
      const byFacet = (fluxes ??= solution.facetFluxes());
      const facets = membersOf(mesh, { kind: 'boundaries', labels: request.labels });
      return facets.reduce((sum, facet) => sum + byFacet[facet], 0);
    }
    const of = atTime(request.of, time);
    if (otherInputs(request.of).length > 0)
      return outputReader(domain, derivedSolution(solution, of))({ ...request, of: ITSELF });
    switch (request.type) {
      case 'probe': {
        const location = locatePoint(mesh, patchShapes, request.at);
        if (location) return pointValues(solution, of)(request.at, location);
        const where = describePoint(request.at, mesh.dimension);
        throw new InputError(`${request.place}.at`, `the point ${where} lies outside the geometry`);
      }
      case 'line':
        return lineProfile({ ...request, of }, solution, patchShapes);
      case 'integral':
      case 'average': {
        const { integral, measure } = space
          ? integrateElements(space, u, of, request.over)
          : integrate(mesh, u, of, request.over);
        if (request.type === 'integral') return integral;
        if (measure > 0) return integral / measure;
        throw new InputError(`${request.place}.on`, 'lies on the axis, which has no area to average over');
      }
      case 'minimum':
      case 'maximum':
        return space && space.order > 1
          ? extremeOnElements(space, u, of, request.over, request.type === 'maximum' ? 1 : -1).value
          : extremes(mesh, u, of, request.over)[request.type];
    }
  };
}

/** @param errorBars one is shown with the output of its name only while that still has its value */
export function evaluateOutputs(
  { outputs, domain }: Model,
  solution: Solution,
  errorBars: readonly ErrorBar[] = [],
): OutputResult[] {
  const read = outputReader(domain, solution);
  return outputs.map((request) => {
    const { name, unit } = request;
    const { scale = 1, offset = 0 } = unit ?? {};
    const value = read(request);
    const named = { name, ...(unit && { unit: unit.text }) };
    const convert = (si: number): number => (si - offset) / scale;
    if (typeof value !== 'number') {
      return { ...named, value: { ...value, values: value.values.map((si) => (si === null ? null : convert(si))) } };
    }
    const bar = errorBars.find(
      (own) => own.name === name && Math.abs(own.value - value) <= SAME * Math.abs(value) + own.error / 1000,
    );
    return { ...named, value: convert(value), ...(bar && { error: bar.error / scale }) };
  });
}
