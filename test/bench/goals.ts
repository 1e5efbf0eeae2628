/** How true the error bars are, what a goal saves, and what a moving mesh gains: the tables of docs/accuracy.md. */
import '../support/setup.ts';
import { errorsOf, KNOWN_ANSWERS, projectOf } from '../support/known-answers.ts';
import { run } from '../support/projects.ts';
import { judge, rounded, runProject } from './process.ts';

const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
const count = (number) => Math.round(number).toLocaleString('en');

export async function goals() {
  const all = [];
  row(['Problem', 'Goal', 'Order 1', 'Order 2']);
  for (const [name, { outputs, exact, tolerances = [1e-3, 1e-5] }] of Object.entries(KNOWN_ANSWERS)) {
    for (const goal of [...outputs.map((output) => output.name), ...(exact ? [undefined] : [])]) {
      const cells = [];
      for (const [i, tolerance] of tolerances.entries()) {
        const result = await run(projectOf(name, { goal, tolerance }, i + 1));
        const { truth, estimate } = errorsOf(name, goal, result);
        all.push({ excess: truth / tolerance, effectivity: estimate / truth, met: result.warnings.length === 0 });
        cells.push(`${count(result.elements)}: ${rounded(truth / tolerance, 2)}, ${rounded(estimate / truth, 2)}`);
      }
      row([name, goal ?? 'L2', ...cells]);
    }
  }
  console.log(`${all.length} runs, as elements: true error over tolerance, estimate over true error`);
  judge('Runs that missed their tolerance', all.filter(({ met }) => !met).length, { most: 0 });
  judge('Greatest true error over tolerance', Math.max(...all.map(({ excess }) => excess)), { most: 2 });
  judge('Least estimate over true error', Math.min(...all.map(({ effectivity }) => effectivity)), { least: 1 / 3 });
  const cautious = all.filter(({ effectivity }) => effectivity > 3).map(({ excess }) => excess);
  console.log(
    `${cautious.length} estimates are over 3 times the error, which is then at most ${rounded(Math.max(...cautious), 2)} of the tolerance`,
  );
}

/** The error at a point scatters from mesh to mesh, so it is the root mean square over the last meshes of a count. */
async function typicalError(name, output, adaptation) {
  const { cycles } = await run(projectOf(name, { ...adaptation, cycles: 16 }));
  const last = cycles.filter(({ summary }) => summary.elements > 0.9 * adaptation.elements).slice(-6);
  return Math.hypot(...last.map((cycle) => errorsOf(name, output, { last: cycle }).truth)) / Math.sqrt(last.length);
}

export async function localGoals() {
  const elements = 2000;
  const savings = [];
  row(['Problem', `Error with the goal, ${count(elements)} elements`, 'Elements that the L2 metric needs']);
  for (const [name, { outputs }] of Object.entries(KNOWN_ANSWERS)) {
    if (name.includes('3D') || !outputs.some((output) => output.name === 'point')) continue;
    const wanted = await typicalError(name, 'point', { goal: 'point', elements });
    // The error falls as 1/elements, and its constant is the mean over three counts.
    const products = [];
    for (const factor of [2, 4, 8])
      products.push(factor * (await typicalError(name, 'point', { elements: factor * elements })));
    savings.push(Math.cbrt(products.reduce((a, b) => a * b)) / wanted);
    row([name, wanted.toExponential(1), `${rounded(savings.at(-1), 2)} times as many`]);
  }
  judge('Median saving', savings.sort((a, b) => a - b)[savings.length >> 1], { least: 4 });
}

export function rotation() {
  const errors = ['auto', 'none'].map(
    (metric) => runProject('samples/rotating-hill.json', { 'adaptation.metric': metric }).l2Error,
  );
  console.log(`L2 error after one turn: ${errors.map((error) => error.toExponential(1)).join(' moving, ')} uniform`);
  judge('Uniform over moving', errors[1] / errors[0], { least: 5 });
}
