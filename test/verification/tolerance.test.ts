import { expect, test } from 'vitest';
import { errorsOf, KNOWN_ANSWERS, projectOf } from '../support/known-answers.ts';
import { run } from '../support/projects.ts';

const cases = Object.entries(KNOWN_ANSWERS).map(([name, { outputs, exact, tolerances = [1e-3, 1e-4] }], i) => {
  const goals = [...outputs.map((output) => output.name), ...(exact ? [undefined] : [])];
  const order = 1 + (i % 2);
  return {
    name,
    order,
    goal: name.includes('3D') ? 'flux' : goals[i % goals.length],
    tolerance: tolerances[order - 1],
  };
});

test.for(cases)(
  '$name, order $order: the error of $goal is as asked and as estimated',
  async ({ name, order, goal, tolerance }) => {
    const result = await run(projectOf(name, { goal, tolerance }, order));
    const { truth, estimate } = errorsOf(name, goal, result);
    expect(result.warnings).toEqual([]);
    expect(truth).toBeLessThan(2 * tolerance);
    expect(truth).toBeLessThan(3 * estimate);
    expect(truth).toBeGreaterThan(truth < tolerance / 3 ? 0 : estimate / 3);
  },
);

test('for a point in a layer, the L2 metric with four times the elements is still worse than the goal', async () => {
  const errorOf = async (adaptation) => {
    const { cycles } = await run(projectOf('outflow layers', { ...adaptation, cycles: 12 }));
    return Math.hypot(...cycles.slice(-3).map((last) => errorsOf('outflow layers', 'point', { last }).truth));
  };
  expect(await errorOf({ goal: 'point', elements: 1000 })).toBeLessThan(await errorOf({ elements: 4000 }));
});

test('a run that reaches its cap says that the tolerance was not met, and its error bar still holds', async () => {
  const result = await run(projectOf('torsion', { goal: 'integral', tolerance: 1e-6, elements: 800 }));
  const { truth, estimate } = errorsOf('torsion', 'integral', result);
  expect(result.warnings).toEqual([
    expect.stringMatching(/^The tolerance 1e-6 was not met: .* of "integral" is .* adaptation.elements/),
  ]);
  expect(Math.max(...result.cycles.map(({ summary }) => summary.elements))).toBeLessThanOrEqual(800);
  expect(estimate / truth).toBeCloseTo(1, 1);
});

test('the outputs beside the goal get error bars too, in their own units', async () => {
  const project = projectOf('torsion', { goal: 'peak', tolerance: 1e-2 });
  const outputs = [...project.outputs, { name: 'scaled', type: 'integral', of: '1[m^-1]*u', unit: 'mm' }];
  const result = await run({ ...project, outputs });
  const { truth, estimate } = errorsOf('torsion', 'integral', result);
  expect(estimate / truth).toBeCloseTo(1, 1);
  expect(result.last.outputs[2].error / result.last.outputs[1].error).toBeCloseTo(1000, 6);
});
