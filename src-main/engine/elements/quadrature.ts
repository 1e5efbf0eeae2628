/** Quadrature on simplices of dimension 0 to 3. All weights are positive and all points are inside. */

export interface QuadratureRule {
  readonly count: number;
  /** Barycentric coordinates, stride dimension + 1. They are also the values of the linear shape functions. */
  readonly points: Float64Array;
  /** They add up to 1, so an integral is the simplex's measure times the weighted sum. */
  readonly weights: Float64Array;
}

type WeightedPoint = readonly [weight: number, ...barycentric: number[]];

/** The n Gauss points on [0, 1] for the weight (1 - s)^alpha, by Newton's method on the Jacobi polynomial. */
function gaussJacobi(n: number, alpha: number): { nodes: number[]; weights: number[] } {
  const roots: number[] = [];
  const weights: number[] = [];
  for (let i = 0; i < n; i++) {
    let x = -Math.cos(((2 * i + 1) * Math.PI) / (2 * n));
    if (i > 0) x = (x + roots[i - 1]) / 2;
    let slope = 1;
    for (let step = 1; Math.abs(step) > 1e-15;) {
      let [before, value] = [1, (alpha + (alpha + 2) * x) / 2];
      for (let k = 2; k <= n; k++) {
        const c = 2 * k + alpha;
        const next = (c - 1) * (c * (c - 2) * x + alpha ** 2) * value - 2 * (k + alpha - 1) * (k - 1) * c * before;
        [before, value] = [value, next / (2 * k * (k + alpha) * (c - 2))];
      }
      const c = 2 * n + alpha;
      slope = (n * (alpha - c * x) * value + 2 * n * (n + alpha) * before) / (c * (1 - x * x));
      step = value / (slope - value * roots.reduce((sum, root) => sum + 1 / (x - root), 0));
      x -= step;
    }
    roots.push(x);
    weights.push((alpha + 1) / ((1 - x * x) * slope * slope));
  }
  return { nodes: roots.map((x) => (x + 1) / 2), weights };
}

/** A product of Gauss rules collapsed onto the simplex (Stroud 1971), exact to degree 2n - 1. */
function collapsedRule(dimension: number, n: number): WeightedPoint[] {
  if (dimension === 0) return [[1, 1]];
  const { nodes, weights } = gaussJacobi(n, dimension - 1);
  const base = collapsedRule(dimension - 1, n);
  return nodes.flatMap((s, i) =>
    base.map(([weight, ...rest]): WeightedPoint => [weight * weights[i], ...rest.map((l) => l * (1 - s)), s]),
  );
}

/** The points that have every barycentric coordinate but one equal to `a`. */
function orbit(dimension: number, weight: number, a: number): WeightedPoint[] {
  const corners = Array.from({ length: dimension + 1 }, (_, k) => k);
  return corners.map((i) => [weight, ...corners.map((k) => (k === i ? 1 - dimension * a : a))]);
}

function weightedPoints(dimension: number, degree: number): WeightedPoint[] {
  // Symmetric rules are shorter, and do not depend on how a cell's vertices are numbered.
  if (dimension === 2 && degree > 1 && degree <= 4) {
    return [
      ...orbit(2, 0.22338158967801147, 0.4459484909159649),
      ...orbit(2, 0.10995174365532187, 0.09157621350977074),
    ];
  }
  if (dimension === 3 && degree === 4) {
    const [a, b] = [0.04550370412564965, 0.5 - 0.04550370412564965];
    const pairs = [0b0011, 0b0101, 0b0110, 0b1001, 0b1010, 0b1100];
    return [
      ...orbit(3, 0.07349304311636196, 0.09273525031089123),
      ...orbit(3, 0.11268792571801585, 0.3108859192633006),
      ...pairs.map((bits): WeightedPoint => [0.042546020777081466, ...[1, 2, 4, 8].map((bit) => (bits & bit ? a : b))]),
    ];
  }
  return collapsedRule(dimension, Math.floor(degree / 2) + 1);
}

const rules = new Map<string, QuadratureRule>();

/** A rule that integrates polynomials of the given degree exactly. */
export function simplexRule(dimension: number, degree: number): QuadratureRule {
  const key = `${dimension} ${degree}`;
  let rule = rules.get(key);
  if (!rule) {
    const list = weightedPoints(dimension, degree);
    rule = {
      count: list.length,
      points: Float64Array.from(list.flatMap((point) => point.slice(1))),
      weights: Float64Array.from(list, (point) => point[0]),
    };
    rules.set(key, rule);
  }
  return rule;
}
