/** One HTML file with the answer, the pictures, the convergence and the set-up. It holds no script and loads nothing. */
import type { Findings } from '../../../src-shared/messages.ts';
import { formatCount, formatError, formatNumber, withUnit } from '../../../src-shared/numbers.ts';
import type { Picture } from '../../../src-shared/drawing/picture.ts';
import type { CycleSummary } from '../../../src-shared/results.ts';
import { answersOf, hasErrors } from '../tables.ts';
import { colorBar, lineChart } from './chart.ts';
import { Markup, markup, table, type Content } from './markup.ts';
import { setupTables } from './setup.ts';

export interface Figure {
  readonly name: string;
  readonly notes: readonly string[];
  /** The PNG file, in base64. */
  readonly png: string;
  /** What the colours mean, unless the image says so itself. */
  readonly key?: Pick<Picture, 'title' | 'unit' | 'scale'>;
}

export interface Report extends Findings {
  readonly fileName: string;
  /** The project's data, as it was run. */
  readonly project: Readonly<Record<string, unknown>>;
  readonly version: string;
  readonly figures: readonly Figure[];
}

const STYLE = new Markup(`
body { max-width: 760px; margin: 40px auto; padding: 0 20px; color: #1d232c; background: #fff; font: 14px/1.5 Inter, system-ui, sans-serif }
h1 { margin: 0 0 4px; font-size: 24px } h3 { margin: 20px 0 4px; font-size: 14px; break-after: avoid }
h2 { margin: 36px 0 12px; padding-bottom: 4px; border-bottom: 1px solid #c1c7d0; font-size: 17px; break-after: avoid }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 4px 14px 4px 0; border-bottom: 1px solid #e8ebf0; text-align: left; vertical-align: top; overflow-wrap: anywhere }
td { min-width: 100px } td:last-child { width: 100% } tbody th { min-width: 150px; font-weight: 500 }
.numbers :is(th, td) { width: auto; min-width: 0 } .numbers :is(th, td) + * { text-align: right }
thead th, .muted { color: #5d6775; font-weight: 400 }
.warning { padding: 8px 12px; background: #fcf3dc; color: #825500 }
figure { margin: 24px 0; break-inside: avoid } figcaption { margin-bottom: 6px; font-weight: 600 }
img, svg { display: block; width: 100% } svg { fill: #5d6775; font-size: 11px } .grid { stroke: #e8ebf0 } .tick { stroke: #5d6775 }
`);

const warn = (text: string): Markup => markup`<p class="warning">${text}</p>`;
const figure = (name: string, content: Content): Markup =>
  markup`<figure><figcaption>${name}</figcaption>${content}</figure>\n`;

function answers(findings: Findings): Content {
  const { outputs, cycles, history } = findings;
  const times = cycles.flatMap(({ time }) => time ?? []);
  const rows = answersOf(findings).map(({ name, value, unit, change, error = change }) => [
    name,
    formatNumber(value),
    unit,
    error !== undefined && formatNumber(error, 2),
  ]);
  const profiles = outputs.map(({ name, unit, value }, i) => {
    if (typeof value === 'number') {
      const curves = [{ name, x: times, y: history[i] }];
      return (
        times.length > 1 &&
        figure(name, lineChart({ titles: ['Time [s]', withUnit(name, unit)], logarithmic: false, curves }))
      );
    }
    const curves = [{ name, x: value.distance, y: value.values }];
    return figure(name, lineChart({ titles: ['Distance [m]', withUnit(name, unit)], logarithmic: false, curves }));
  });
  const numbers =
    rows.length > 0 &&
    table(
      [
        'Output',
        'Value',
        'Unit',
        hasErrors(findings) ? 'Estimated error' : times.length > 0 ? '' : 'Change over the last cycles',
      ],
      rows,
      'numbers',
    );
  return outputs.length > 0 && markup`<h2>Outputs</h2>\n${numbers}${profiles}`;
}

function convergence(cycles: readonly CycleSummary[]): Markup {
  const known = cycles.some(({ l2Error }) => l2Error !== undefined);
  const inTime = cycles[0]?.time !== undefined;
  const x = cycles.map(({ elements, time }) => time ?? elements);
  const curves = [
    { name: 'Estimated L2 error', x, y: cycles.map(({ estimate }) => estimate) },
    ...(known ? [{ name: 'True L2 error', x, y: cycles.map(({ l2Error }) => l2Error ?? null) }] : []),
  ];
  const rows = cycles.map(({ elements, seconds, time }, i) => [
    time === undefined ? i + 1 : formatNumber(time),
    formatCount(elements),
    ...curves.map(({ y }) => formatError(y[i] ?? NaN)),
    seconds.toFixed(2),
  ]);
  const chart = lineChart({
    titles: [inTime ? 'Time [s]' : 'Elements', known ? 'L2 error' : curves[0].name],
    logarithmic: !inTime,
    curves,
  });
  return markup`${chart}${table([inTime ? 'Time [s]' : 'Cycle', 'Elements', ...curves.map(({ name }) => name), 'Seconds'], rows, 'numbers')}`;
}

export function writeReport(report: Report): Uint8Array {
  const { project, fileName, version, cycles, warnings, figures } = report;
  const time = cycles.at(-1)?.time;
  const title = typeof project.name === 'string' ? project.name : fileName;
  const pictures = figures.map(({ name, notes, png, key }) =>
    figure(name, [
      notes.map(warn),
      markup`<img alt="${name}" src="data:image/png;base64,${png}">`,
      key && colorBar(key.scale, withUnit(key.title, key.unit)),
    ]),
  );
  const page = markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
<p class="muted">${fileName} · ${formatCount(cycles.at(-1)?.elements ?? 0)} elements ${time === undefined ? `in cycle ${cycles.length}` : `at t = ${formatNumber(time)} s`} · Subscale ${version}</p>
${typeof project.description === 'string' && markup`<p>${project.description}</p>`}
${warnings.map(warn)}
${answers(report)}
<h2>Pictures</h2>
${pictures}
<h2>Convergence</h2>
${convergence(cycles)}
<h2>Set-up</h2>
<p class="muted">Numbers without a unit are in SI units.</p>
${setupTables(project)}
</html>
`;
  return new TextEncoder().encode(page.source);
}
