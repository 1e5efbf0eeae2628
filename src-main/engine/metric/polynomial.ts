/**
 * The ellipse that stands for a homogeneous polynomial pi of degree k: a tensor Q with |pi(e)| of about (e^T Q e)^(k/2).
 *
 * An element's interpolation error is a norm of pi in the element's own coordinates (Mirebeau 2010). Among the maps of
 * one volume, the Frobenius norm of pi's tensor T is least where G = T_{i...} T_{j...} is a multiple of the identity
 * (Kempf and Ness 1979). So the coordinates are stretched by G^(-1/2k) a few times, and Q is G^(1/k) there. For k = 2
 * one step gives |H| / 2.
 */
import { compose, eigen, tensorSize } from './tensor.ts';

const STEPS = 3;
/** A step changes the shape by this factor at most, since the small derivatives are the least certain. */
const STRIDE = 3;

/** The exponents of all monomials up to a degree, by rising degree. */
export function monomials(dimension: number, degree: number): number[][] {
  const all = Array.from({ length: (degree + 1) ** dimension }, (_, code) =>
    Array.from({ length: dimension }, (_, i) => Math.floor(code / (degree + 1) ** i) % (degree + 1)),
  );
  const degreeOf = (powers: number[]): number => powers.reduce((a, b) => a + b);
  return all.filter((powers) => degreeOf(powers) <= degree).sort((a, b) => degreeOf(a) - degreeOf(b));
}

export class PolynomialShape {
  /** For each entry of T, its monomial, and the share of that monomial's coefficient that it holds. */
  private readonly terms: Int32Array;
  private readonly shares: Float64Array;
  private tensor: Float64Array;
  private spare: Float64Array;
  private readonly gram: Float64Array;
  private readonly values: Float64Array;
  private readonly vectors: Float64Array;
  private readonly axes: Float64Array;

  /** @param powers the monomials of pi */
  constructor(
    private readonly dimension: number,
    private readonly degree: number,
    powers: readonly (readonly number[])[],
  ) {
    const d = dimension;
    this.terms = new Int32Array(d ** degree).map((_, entry) => {
      const own = Array<number>(d).fill(0);
      for (let slot = 0; slot < degree; slot++) own[Math.floor(entry / d ** slot) % d]++;
      return powers.findIndex((other) => other.every((power, i) => power === own[i]));
    });
    this.shares = Float64Array.from(this.terms, (term) => 1 / this.terms.filter((other) => other === term).length);
    [this.tensor, this.spare] = [this.shares.slice(), this.shares.slice()];
    this.gram = new Float64Array(tensorSize(d));
    this.values = new Float64Array(d);
    [this.vectors, this.axes] = [new Float64Array(d * d), new Float64Array(d * d)];
  }

  /**
   * @param coefficients of the monomials, from `at` on, and not all zero
   * @param frame row by row, the gradients of the polynomial's variables. It is overwritten.
   */
  measure(coefficients: Float64Array, at: number, frame: Float64Array, out: Float64Array): void {
    const { dimension: d, degree: k, values, vectors, axes } = this;
    for (let i = 0; i < this.terms.length; i++) this.tensor[i] = this.shares[i] * coefficients[at + this.terms[i]];
    for (let step = 0; ; step++) {
      const largest = this.decompose();
      for (let a = 0; a < d; a++) {
        values[a] = Math.max(values[a], largest / STRIDE ** (2 * k)) ** (1 / k);
        for (let i = 0; i < d; i++) {
          axes[d * a + i] = 0;
          for (let b = 0; b < d; b++) axes[d * a + i] += vectors[d * a + b] * frame[d * b + i];
        }
      }
      if (step === STEPS - 1) return compose(d, values, axes, out, 0);
      for (let a = 0; a < d; a++) {
        const scale = Math.sqrt(values[a]);
        for (let i = 0; i < d; i++) {
          frame[d * a + i] = axes[d * a + i] * scale;
          vectors[d * a + i] /= scale;
        }
      }
      for (let slot = 0; slot < k; slot++) this.transform();
    }
  }

  /** Finds the eigenvalues and eigenvectors of G, and returns the largest. */
  private decompose(): number {
    const { dimension: d, tensor, gram } = this;
    gram.fill(0);
    for (let rest = 0; rest < tensor.length; rest += d) {
      for (let i = 0, e = 0; i < d; i++) for (let j = 0; j <= i; j++) gram[e++] += tensor[rest + i] * tensor[rest + j];
    }
    eigen(d, gram, 0, this.values, this.vectors);
    return Math.max(this.values[0], this.values[d >> 1], this.values[d - 1]);
  }

  /** Applies `vectors` to the fastest index of T, which then becomes the slowest. */
  private transform(): void {
    const { dimension: d, tensor, spare, vectors } = this;
    const others = tensor.length / d;
    for (let rest = 0; rest < others; rest++) {
      for (let a = 0; a < d; a++) {
        let sum = 0;
        for (let i = 0; i < d; i++) sum += vectors[d * a + i] * tensor[d * rest + i];
        spare[others * a + rest] = sum;
      }
    }
    this.tensor = spare;
    this.spare = tensor;
  }
}
