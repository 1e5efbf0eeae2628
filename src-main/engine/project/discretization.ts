/** Reads the elements and the method, and says what a method needs that the project lacks. */
import type { CellShape } from '../../../src-shared/mesh.ts';
import type { Project } from '../../../src-shared/project/schema.ts';
import type { Discretization } from '../model.ts';
import { isMixed, needsOf } from '../physics/transport/methods/index.ts';
import type { Setting } from '../physics/transport/methods/method.ts';
import type { TransportProblem } from '../physics/transport/problem.ts';
import { POSITIVE, wholeNumber, type Reader } from './reader.ts';
import { pure, readNumbers } from './settings.ts';

const NUMBERS = {
  order: pure(wholeNumber(1, 4)),
  quadrature: pure(wholeNumber(1, 20)),
  beta: pure(POSITIVE),
  symmetry: pure(POSITIVE),
};

function shapeOf({ grid }: Project['geometry'], axes?: number): CellShape {
  if (grid) return axes === 1 ? 'line' : (grid.shape ?? 'quadrilateral');
  return axes === 3 ? 'tetrahedron' : 'triangle';
}

function checkSpecies(reader: Reader, { adaptation }: Project, setting: Setting): void {
  const faults = {
    'study.type': setting.isTransient && 'need a steady study',
    'geometry.axisymmetric': setting.axisymmetric && 'cannot be axisymmetric',
    'geometry.grid.shape': setting.shape === 'quadrilateral' && 'need triangles',
    'discretization.order': setting.order > 1 && 'need elements of order 1',
    'discretization.method': !['supg', 'galerkin'].includes(setting.method) && 'need "supg" or "galerkin"',
    'discretization.quadrature': setting.quadrature !== undefined && 'take no quadrature of your own',
    'discretization.capturing': setting.capturing && 'have no capturing',
    'adaptation.goal': adaptation.goal !== undefined && 'have no goal: set adaptation.elements',
    'adaptation.tolerance': adaptation.tolerance !== undefined && 'have no tolerance: set adaptation.elements',
  };
  for (const [place, fault] of Object.entries(faults)) if (fault) reader.report(place, `reacting species ${fault}`);
}

function checkSplines(reader: Reader, { shape, problem }: Setting): void {
  const place = 'discretization.basis';
  if (shape !== 'line' && shape !== 'quadrilateral')
    reader.report(place, 'B-splines need geometry.grid: an interval, or quadrilaterals');
  if (problem.conditions.some(({ type }) => type === 'periodic'))
    reader.report(place, 'B-splines have no periodic boundaries');
}

export function readDiscretization(
  reader: Reader,
  project: Project,
  problem: TransportProblem,
  axes?: number,
): Discretization {
  const { method, tau, basis, exactParameters, rootFinder, compare, capturing = false } = project.discretization;
  const { order = 1, ...numbers } = readNumbers(reader, 'discretization', NUMBERS, project.discretization);
  const { axisymmetric = false } = project.geometry;
  if (axes === 3 && order > 2) reader.report('discretization.order', `is ${order}, but tetrahedra have order 1 or 2`);
  if (axes === 3 && axisymmetric)
    reader.report('geometry.axisymmetric', 'needs a half section, but the geometry is 3D');

  const read = { order, axisymmetric, capturing, method, tau, basis, exactParameters, rootFinder, compare, ...numbers };
  const setting = { ...read, shape: shapeOf(project.geometry, axes), problem, isTransient: reader.isTransient };
  const needs =
    needsOf(setting) ?? (isMixed(method) && read.quadrature !== undefined ? 'the automatic quadrature' : undefined);
  if (project.physics.type === 'species') checkSpecies(reader, project, setting);
  else if (needs) reader.report('discretization.method', `"${method}" needs ${needs}`);
  if (basis === 'spline') checkSplines(reader, setting);
  return read;
}
