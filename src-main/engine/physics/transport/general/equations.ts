/** The transport equation on any elements: steady or transient, linear or not. */
import { atTime, type ScalarField } from '../../../../../src-shared/field.ts';
import { Assembler } from '../../../elements/assembler.ts';
import { largestMagnitude } from '../../../elements/dense.ts';
import { ElementValues } from '../../../elements/element-values.ts';
import { referenceElement } from '../../../elements/reference.ts';
import type { Space } from '../../../elements/space.ts';
import type { Discretization } from '../../../model.ts';
import type { Equations, State } from '../../equations.ts';
import { methodOf } from '../methods/index.ts';
import { variationOf, type Coefficients, type TransportProblem } from '../problem.ts';
import { capturingViscosity } from './capturing.ts';
import { elementForm, storageForm } from './element-form.ts';
import { TransportPoint } from './point.ts';
import { seamForm } from './seam-form.ts';
import { Walls } from './walls.ts';

/** The step of the differences in u, as a share of its size. */
const NUDGE = 1e-7;
/** In kelvin. A radiating wall that starts near absolute zero would seem insulated. */
const LEAST_RADIATING = 300;

const ZERO: ScalarField = {
  place: '',
  constant: 0,
  evaluate: (_points, _dimension, count, out) => void out.fill(0, 0, count),
};

const atRest = (regions: Coefficients): Coefficients =>
  new Map([...regions].map(([label, own]) => [label, { ...own, velocity: own.velocity.map(() => ZERO) }]));

/** @param chosen without it, the default method and quadrature */
export function transportEquations(given: TransportProblem, space: Space, chosen?: Discretization): Equations {
  const method = chosen && methodOf(chosen)?.on(space, given, chosen);
  const problem = method?.problem ?? given;
  const { coefficients: regions, conditions } = problem;
  const walls = new Walls(space, problem);
  const assembler = new Assembler(space, undefined, walls.seams, chosen?.quadrature);
  const variation = { ...variationOf(problem), ...(method?.followsStep && { matrixInTime: true }) };
  const nudgeFor = ({ u }: State): number => (variation.withSolution ? NUDGE * (largestMagnitude(u) || 1) : 0);
  return {
    space,
    seams: walls.seams,
    assembler,
    variation,
    fixed: (time) => walls.fixed(time),

    typicalValue() {
      const levels = [...walls.fixed(0).filter((value) => !Number.isNaN(value))];
      const ambient = new Float64Array(1);
      for (const condition of levels.length > 0 ? [] : conditions) {
        if (!('ambient' in condition)) continue;
        const vertex = space.mesh.facets[space.mesh.dimension * space.mesh.facetLabels.indexOf(condition.labels[0])];
        atTime(condition.ambient).evaluate(
          space.nodes.subarray(space.mesh.dimension * vertex),
          space.mesh.dimension,
          1,
          ambient,
        );
        levels.push(condition.type === 'radiation' ? Math.max(ambient[0], LEAST_RADIATING) : ambient[0]);
      }
      return levels.reduce((sum, level) => sum + level / levels.length, 0);
    },

    form(state, terms = 'all') {
      const { values } = assembler;
      const nudge = nudgeFor(state);
      const onElement =
        terms === 'storage'
          ? storageForm(values, regions, state, method)
          : elementForm(
              values,
              terms === 'damping' ? atRest(regions) : regions,
              state,
              terms === 'all' ? nudge : 0,
              terms === 'damping' ? undefined : method,
            );
      return {
        element: (_, local) => onElement(local),
        ...(terms !== 'storage' && {
          facet: (onFacet, local, facet) => walls.form(onFacet, local, facet, state, nudge),
          seam: (near, far, local) => seamForm(near, far, regions, state, local),
        }),
      };
    },

    warnings: (state) => method?.warnings?.(state) ?? [],
    viscosity: (state) => capturingViscosity(space, regions, state),
    facetFluxes: (state, reactions) => walls.fluxes(state, reactions),
    fluxSensitivity: (state, facets) => walls.sensitivity(state, facets, nudgeFor(state)),

    operatorScale(state) {
      const values = new ElementValues(space, referenceElement(space).table(1));
      const point = new TransportPoint(values, regions);
      return (element) => {
        values.moveTo(element);
        point.sample(state);
        values.at(0);
        point.at(0);
        return point;
      };
    },
  };
}
