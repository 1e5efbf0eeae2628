/** The cells' share of the transport equation, some rows at a time. */
import type { Mesh } from '../../../../src-shared/mesh.ts';
import { addRows, cellsAt } from '../../elements/linear-system.ts';
import type { Adjacency } from '../../mesh/topology.ts';
import type { Task } from '../../threads/spread.ts';
import { CarriedSubscale } from './carried-subscale.ts';
import { TransportCell } from './cell.ts';
import type { Coefficients } from './problem.ts';
import { supgTau } from './tau.ts';
import { cellForm } from './weak-form.ts';

interface Given {
  readonly mesh: Mesh;
  readonly coefficients: Coefficients;
  readonly pattern: Adjacency;
  readonly hessian?: Float64Array;
}

/** `tied` is 1 at a vertex of each cell that has a reaction. */
type Assembled = { values: Float64Array; rhs: Float64Array; tied: Uint8Array };

/** A cell with vertices in two parts is worked out by both, so the parts are few. */
export const assemblyTask: Task<Given, Assembled> = {
  name: 'transport assembly',
  parts: 2,
  prepare({ mesh, coefficients, pattern, hessian }, { values, rhs, tied }) {
    const carried = hessian && new CarriedSubscale(mesh, hessian);
    const cell = new TransportCell(mesh);
    const local = new Float64Array(cell.corners ** 2);
    const load = new Float64Array(cell.corners);
    const system = { pattern, values, rhs };
    return (from, to) => {
      cell.sweep(coefficients, cellsAt(mesh, from, to), () => {
        const tau = supgTau(cell);
        cellForm(cell, tau, local, load);
        carried?.subtractFrom(load, cell, tau);
        addRows(system, cell.vertices, local, load, from, to);
        if (cell.meanReaction !== 0) tied[cell.vertices[0]] = 1;
      });
    };
  },
};
