/**
 * The assembler for all shapes and orders, several fields and complex values. It knows no physics. A weak form adds its
 * integrand point by point, as what multiplies the test function v and what multiplies grad v.
 *
 * The unknowns of a node lie together: field by field, and for a complex one the real and then the imaginary part. A
 * complex system is thus stored as a real one of twice the size, which the real solvers take.
 */
import { groupMates, outerFacets, type Adjacency } from '../mesh/topology.ts';
import { ElementValues, facetValues } from './element-values.ts';
import { addRows, LinearSystem } from './linear-system.ts';
import { referenceElement, shortestTable } from './reference.ts';
import type { Seams } from './seams.ts';
import { elementCount, nodeCount, type Space } from './space.ts';

export interface Unknowns {
  readonly fields: number;
  readonly complex: boolean;
}

/** Where a term goes. By default it is real, and of the first field. */
export interface Block {
  readonly test?: number;
  readonly trial?: number;
  readonly imaginary?: boolean;
}

export interface WeakForm {
  element(values: ElementValues, local: LocalSystem): void;
  /** On each outer facet, by its number in the mesh. */
  facet?(values: ElementValues, local: LocalSystem, facet: number): void;
  /** On each piece of a seam. The basis functions of the local system are those of `near` and then those of `far`. */
  seam?(near: ElementValues, far: ElementValues, local: LocalSystem): void;
}

/** The test functions at one point. */
type Tests = Pick<ElementValues, 'basis' | 'gradients' | 'dimension'>;

const FIRST: Block = {};

/** The share of one element in the system. */
export class LocalSystem {
  /** Laid out block by block: a row for each part of each field and each basis function. */
  readonly matrix: Float64Array;
  readonly load: Float64Array;
  private readonly parts: number;
  private readonly term: Float64Array;

  /** @param wantsMatrix if not, only the load is read */
  constructor(
    readonly size: number,
    { fields, complex }: Unknowns,
    readonly wantsMatrix: boolean,
  ) {
    this.parts = complex ? 2 : 1;
    this.load = new Float64Array(size * fields * this.parts);
    this.matrix = new Float64Array(this.load.length ** 2);
    this.term = new Float64Array(size);
  }

  /** Adds dx (v_i value_j + grad v_i . flux_j) for each test function i and trial function j. `flux` goes axis by axis. */
  add(tests: Tests, dx: number, value: Float64Array, flux?: Float64Array, block = FIRST): void {
    const { size: n, parts, matrix, term } = this;
    const { basis, gradients } = tests;
    const d = flux ? tests.dimension : 0;
    const stride = this.load.length;
    const corner = n * parts * (stride * (block.test ?? 0) + (block.trial ?? 0));
    for (let i = 0; i < n; i++) {
      const row = corner + stride * i;
      const v = dx * basis[i];
      const x = d > 0 ? dx * gradients[i] : 0;
      const y = d > 1 ? dx * gradients[n + i] : 0;
      const z = d > 2 ? dx * gradients[2 * n + i] : 0;
      const out = parts === 1 ? matrix : term.fill(0);
      const at = parts === 1 ? row : 0;
      if (!flux) for (let j = 0; j < n; j++) out[at + j] += v * value[j];
      else if (d === 1) for (let j = 0; j < n; j++) out[at + j] += v * value[j] + x * flux[j];
      else if (d === 2) for (let j = 0; j < n; j++) out[at + j] += v * value[j] + x * flux[j] + y * flux[n + j];
      else
        for (let j = 0; j < n; j++) out[at + j] += v * value[j] + x * flux[j] + y * flux[n + j] + z * flux[2 * n + j];
      // (a + ib) stands as [a, -b; b, a].
      for (let j = 0; parts === 2 && j < n; j++) {
        matrix[row + j + (block.imaginary ? n : 0)] += block.imaginary ? -term[j] : term[j];
        matrix[row + j + n * stride + (block.imaginary ? 0 : n)] += term[j];
      }
    }
  }

  /** Adds dx (v_i value + grad v_i . flux) to the right-hand side. */
  addLoad({ basis, gradients, dimension }: Tests, dx: number, value: number, flux?: Float64Array, block = FIRST): void {
    const { size: n, load } = this;
    const at = n * (this.parts * (block.test ?? 0) + (block.imaginary ? 1 : 0));
    for (let i = 0; i < n; i++) load[at + i] += dx * value * basis[i];
    for (let axis = 0; flux && axis < dimension; axis++) {
      for (let i = 0; i < n; i++) load[at + i] += dx * flux[axis] * gradients[n * axis + i];
    }
  }
}

export class Assembler {
  /** Unknowns at each node. */
  readonly width: number;
  private readonly pattern: Adjacency;
  /** What every call of `WeakForm.element` is handed. */
  readonly values: ElementValues;
  private readonly onFacet: (facet: number) => ElementValues;

  /** @param seams a node that has a twin hands its equations to that, and is left with none */
  constructor(
    readonly space: Space,
    private readonly unknowns: Unknowns = { fields: 1, complex: false },
    private readonly seams?: Seams,
    degree?: number,
  ) {
    const width = (this.width = unknowns.fields * (unknowns.complex ? 2 : 1));
    this.values = new ElementValues(space, degree === undefined ? undefined : shortestTable(space, degree));
    this.onFacet = facetValues(space, degree);

    const n = referenceElement(space).count;
    const pairs = (seams?.pieces ?? []).map(({ near, far }) => [near.element, far.element]);
    const count = elementCount(space);
    const each = pairs.length > 0 ? 2 : 1;
    const groups = new Int32Array(each * n * width * (count + pairs.length));
    const own = new Int32Array(n * width);
    for (let group = 0; group < count + pairs.length; group++) {
      for (let k = 0; k < each; k++) {
        const element = group < count ? group : pairs[group - count][k];
        this.number(space.elementToNode.subarray(n * element, n * (element + 1)), own);
        groups.set(own, own.length * (each * group + k));
      }
    }
    this.pattern = groupMates(groups, each * own.length, width * nodeCount(space));
  }

  assemble(form: WeakForm): LinearSystem {
    const system = new LinearSystem(this.pattern);
    this.integrate(form, true, (rows, { matrix, load }) =>
      addRows(system.entries, rows, matrix, load, 0, system.rhs.length),
    );
    return system;
  }

  /** The right-hand side alone. */
  load(form: WeakForm): Float64Array {
    const rhs = new Float64Array(this.pattern.start.length - 1);
    this.integrate(form, false, (rows, { load }) => {
      for (let i = 0; i < rows.length; i++) rhs[rows[i]] += load[i];
    });
    return rhs;
  }

  private number(nodes: Int32Array, rows: Int32Array): void {
    const { width } = this;
    const twins = this.seams?.twins;
    for (let k = 0; k < nodes.length; k++) {
      for (let i = 0; i < width; i++) rows[nodes.length * i + k] = width * (twins ? twins[nodes[k]] : nodes[k]) + i;
    }
  }

  private integrate(form: WeakForm, withMatrix: boolean, take: (rows: Int32Array, local: LocalSystem) => void): void {
    const { space, values } = this;
    let local = new LocalSystem(values.size, this.unknowns, withMatrix);
    let rows = new Int32Array(local.load.length);
    const hand = (nodes: Int32Array): void => {
      this.number(nodes, rows);
      take(rows, local);
      if (withMatrix) local.matrix.fill(0);
      local.load.fill(0);
    };
    for (let element = 0, count = elementCount(space); element < count; element++) {
      form.element(values.moveTo(element), local);
      hand(values.nodes);
    }
    for (const facet of form.facet ? outerFacets(space.mesh) : []) {
      const onFacet = this.onFacet(facet);
      form.facet?.(onFacet, local, facet);
      hand(onFacet.nodes);
    }
    if (!form.seam || !this.seams?.pieces.length) return;
    local = new LocalSystem(2 * values.size, this.unknowns, withMatrix);
    rows = new Int32Array(local.load.length);
    for (const { near, far } of this.seams.pieces) {
      form.seam(near, far, local);
      hand(Int32Array.of(...near.nodes, ...far.nodes));
    }
  }
}
