/** The schema of the elements and of the stabilised method. */
import * as z from 'zod';
import { quantity } from './values.ts';

export const METHOD_TITLES = {
  supg: 'SUPG',
  galerkin: 'Galerkin',
  su: 'Streamline upwind',
  gls: 'Galerkin least squares',
  'duan-qiu': 'Duan and Qiu',
  'duan-qiu-local': 'Duan and Qiu, by element',
  algebraic: 'Algebraic (1D)',
  gsc: 'Streamline GSC',
  'directional-gsc': 'Directional GSC',
  mixed: 'Mixed',
  'mixed-original': 'Mixed, original form',
};

const TAU_TITLES = {
  auto: 'Automatic',
  optimal: 'Nodally exact',
  'shakib-hughes': 'Shakib and Hughes',
  codina: 'Codina',
  bubble: 'Residual-free bubble',
  'raymond-garder': 'Raymond and Garder',
  yilmaz: 'Yilmaz',
  upwind: 'Full upwinding',
  'harari-hughes': 'Inverse estimate',
};

const FINDER_TITLES = {
  formula: 'Formula',
  newton: 'Newton',
  'newton-scaled': 'Newton, scaled',
  secant: 'Secant',
  'secant-scaled': 'Secant, scaled',
  bisection: 'Bisection',
  'bisection-secant': 'Bisection, then secant',
  'bisection-secant-scaled': 'Bisection, then scaled secant',
};

export type MethodChoice = keyof typeof METHOD_TITLES;
export type TauChoice = keyof typeof TAU_TITLES;
export type RootFinder = keyof typeof FINDER_TITLES;

const choice = <Name extends string>(choices: Record<Name, string>) =>
  z.enum(Object.keys(choices) as [Name, ...Name[]]).meta({ choices });
const advanced = (title: string, fallback?: string): z.GlobalMeta => ({ title, fallback, advanced: true });

export const discretizationSchema = z.strictObject({
  order: quantity
    .optional()
    .describe('The degree of the polynomials: 1 to 4, and in 3D 1 or 2. From 2 on, elements follow curved walls.')
    .meta({ title: 'Element order', fallback: '1' }),
  method: choice(METHOD_TITLES)
    .default('supg')
    .describe('How convection is stabilised. SUPG is the best general choice.')
    .meta(advanced('Method')),
  tau: choice(TAU_TITLES)
    .default('auto')
    .describe('The time scale of streamline upwind, SUPG and least squares.')
    .meta(advanced('Tau')),
  beta: quantity
    .optional()
    .describe("Duan and Qiu's upwinding: their tables have 1, and layers need about 7.")
    .meta(advanced('Beta', '1')),
  exactParameters: z
    .boolean()
    .optional()
    .describe(
      'Whether GSC takes the parameters that make linear lines nodally exact. They cost higher orders accuracy.',
    )
    .meta(advanced('Exact parameters', 'false')),
  rootFinder: choice(FINDER_TITLES)
    .optional()
    .describe('How the algebraic method finds its parameters.')
    .meta(advanced('Root finder', 'Formula')),
  symmetry: quantity
    .optional()
    .describe("The algebraic method adds upwinding until the matrix's departure from symmetry is this small.")
    .meta(advanced('Asymmetry', 'any')),
  basis: choice({ lagrange: 'Lagrange', spline: 'B-splines' })
    .default('lagrange')
    .describe('B-splines are smooth from cell to cell. They need an interval or a grid of quadrilaterals.')
    .meta(advanced('Basis')),
  quadrature: quantity
    .optional()
    .describe('The degree up to which integrals are exact. With 1, coefficients are taken at the centres.')
    .meta(advanced('Quadrature', 'automatic')),
  capturing: z
    .boolean()
    .optional()
    .describe('Whether diffusion is added at fronts that the mesh does not resolve, which damps overshoots.')
    .meta(advanced('Discontinuity capturing', 'false')),
  compare: z
    .array(choice(METHOD_TITLES))
    .optional()
    .describe('The methods that Compare Methods runs. By default, all that suit the model.')
    .meta(advanced('Methods to compare', 'all')),
});

/** The keys that only some methods read. */
export const METHOD_KEYS: Readonly<Record<string, readonly MethodChoice[] | undefined>> = {
  tau: ['supg', 'su', 'gls'],
  beta: ['duan-qiu', 'duan-qiu-local'],
  exactParameters: ['gsc', 'directional-gsc'],
  rootFinder: ['algebraic'],
  symmetry: ['algebraic'],
};
