/**
 * The errors of a steady solution, by the dual weighted residual of Becker and Rannacher (2001).
 *
 * The residual r of the solution is taken in the elements of the next order, on the same mesh and with its walls curved.
 * The adjoint z of an output J in those elements gives its error as z . r. One solve with r itself gives that number for
 * all outputs at once, as J(u+) - J(u), and the L2 error too. The goal's own adjoint tells where its error comes from:
 * it weights the metric, and its terms r_i (z - I z)_i show how much of a small sum is luck.
 */
import { InputError } from '../../../src-shared/errors.ts';
import type { ErrorBar } from '../../../src-shared/results.ts';
import { dot, largestMagnitude, normOf } from '../elements/dense.ts';
import { ElementValues } from '../elements/element-values.ts';
import { referenceElement } from '../elements/reference.ts';
import { changeOrder, type Space } from '../elements/space.ts';
import { meshDiameter } from '../mesh/measures.ts';
import type { Model, OutputRequest, ScalarRequest } from '../model.ts';
import { squaresOnElements } from '../outputs/on-elements.ts';
import { outputReader } from '../outputs/outputs.ts';
import { sensitivityOf } from '../outputs/sensitivity.ts';
import type { Equations, OperatorScale } from '../physics/equations.ts';
import type { Solution } from '../physics/physics.ts';
import { equationsOn, solutionOf, spaceOn } from '../solving/method.ts';
import { solveSteady, withFixed, type Solved } from '../solving/newton.ts';

/** These solves find small corrections, so an iterative solver may stop early. */
const SOLVER_TOLERANCE = 1e-7;
/** Of the model's size: a smaller shift of a node is rounding error. */
const UNMOVED = 1e-13;

/**
 * The next order has an error too, which matters where the first one's cancels. These shares stand for it: of the root
 * sum of squares of the terms, and of the change in J(u+) since the last mesh.
 */
const DOUBT = { scatter: 0.3, change: 0.5 };

export interface Adjoint {
  /** The space of the solution, in which u and z are given. */
  readonly space: Space;
  readonly u: Float64Array;
  readonly z: Float64Array;
  readonly operatorScale: (element: number) => OperatorScale;
}

export interface Assessment {
  /** By element. */
  readonly l2: Float64Array;
  readonly errorBars: readonly ErrorBar[];
  /** Of the goal, or else in the L2 norm. */
  readonly error: number;
  /** What the tolerance is a share of. */
  readonly size: number;
  /** Like `error`, but nothing cancels in it, so it tells how good the mesh is. */
  readonly bound: number;
  /** The goal in the next order. */
  readonly better?: number;
  readonly adjoint?: Adjoint;
}

const rootOfSum = (squares: Float64Array): number => Math.sqrt(squares.reduce((a, b) => a + b, 0));

function solveAdjoint(goal: ScalarRequest, equations: Equations, { state, solver }: Solved): Float64Array {
  const { load, reactions } = sensitivityOf(goal, equations, state);
  const twins = equations.seams?.twins;
  twins?.forEach((twin, node) => twin !== node && (load[twin] += load[node]));
  if (!reactions) return solver.respond(load, true);
  // A reaction is a row of the residual, so its adjoint has a value on the wall.
  const { rowStart, columns, values } = solver.system.matrix;
  reactions.forEach((share, row) => {
    for (let at = rowStart[row]; share !== 0 && at < rowStart[row + 1]; at++) load[columns[at]] -= share * values[at];
  });
  return solver.respond(load, true).map((value, node) => value + reactions[twins?.[node] ?? node]);
}

/** Where the next order bends a wall, its nodes lie elsewhere, and there the solution has other values than `raised`. */
function atMovedNodes(space: Space, finer: Space, u: Float64Array, raised: Float64Array): Float64Array {
  const d = space.mesh.dimension;
  const unmoved = changeOrder(space, finer, space.nodes, d);
  const { nodes: points, count } = referenceElement(finer);
  const values = new ElementValues(space, referenceElement(space).tabulate(points));
  const [gradient, shift] = [new Float64Array(d), new Float64Array(d)];
  const moved = raised.slice();
  finer.elementToNode.forEach((node, at) => {
    for (let i = 0; i < d; i++) shift[i] = finer.nodes[d * node + i] - unmoved[d * node + i];
    if (largestMagnitude(shift) <= UNMOVED * meshDiameter(space.mesh)) return;
    values.moveTo(Math.floor(at / count)).at(at % count);
    values.gradientOf(u, gradient);
    moved[node] = raised[node] + dot(gradient, shift);
  });
  return moved;
}

/** @param before of the cycle before */
export function assess(model: Model, solution: Solution, before?: Pick<Assessment, 'l2' | 'better'>): Assessment {
  const { goal } = model.adaptation;
  const space = solution.space ?? spaceOn(model, solution.mesh);
  const equations = equationsOn(model, solution.mesh, space.order + 1);
  const finer = equations.space;
  const raised = changeOrder(space, finer, solution.u);
  const settings = { ...model.solver, tolerance: model.solver.tolerance ?? SOLVER_TOLERANCE };
  const solved = solveSteady(equations, raised, settings, { isNear: true, capturing: model.discretization.capturing });
  const { state } = solved;
  const { system } = solved.solver;

  const readers = [solution, solutionOf(equations, state, () => system.residual(state.u))].map((own) =>
    outputReader(model.domain, own),
  );
  const valuesOf = (request: OutputRequest): number[] => readers.map((read) => read(request) as number);
  const errorBars = (model.watched ?? model.outputs).flatMap((request): ErrorBar[] => {
    if (request.type === 'line' || request.name === goal?.name) return [];
    try {
      const [value, better] = valuesOf(request);
      return [{ name: request.name, value, error: Math.abs(better - value) }];
    } catch (error) {
      // Whoever asks for the output itself reports this.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  const inPlace = atMovedNodes(space, finer, solution.u, raised);
  const squares = squaresOnElements(
    finer,
    state.u.map((value, node) => value - inPlace[node]),
  );
  const l2 = squares.map(Math.sqrt);
  if (!goal) {
    const error = rootOfSum(squares);
    return { l2, errorBars, error, bound: error, size: rootOfSum(squaresOnElements(finer, state.u)) };
  }

  const z = solveAdjoint(goal, equations, solved);
  const lowered = changeOrder(finer, space, z);
  const held = changeOrder(space, finer, lowered);
  const fixed = equations.fixed(0);
  const terms = system.residual(withFixed(raised, fixed)).map((r, node) => r * (z[node] - held[node]));
  const [value, better] = valuesOf(goal);
  const shrinking = Math.min((before?.l2.length ?? 0) / l2.length, 1) ** ((2 * space.order) / space.mesh.dimension);
  const change = shrinking * (better - (before?.better ?? better));
  const error = Math.hypot(better - value, DOUBT.scatter * normOf(terms), DOUBT.change * change);
  return {
    l2,
    errorBars: [...errorBars, { name: goal.name, value, error }],
    error,
    size: Math.abs(better - (goal.unit?.offset ?? 0)),
    bound: terms.reduce((sum, term) => sum + Math.abs(term), 0),
    better,
    adjoint:
      largestMagnitude(z) > 0
        ? { space, u: solution.u, z: lowered, operatorScale: equations.operatorScale(state) }
        : undefined,
  };
}
