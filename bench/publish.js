// Rows as Markdown and as a chart, and their place in doc/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { CHARTED, TABLES } from './manual.js';

const figure = (x) => String(Number(x.toPrecision(3)));
const isMissed = ({ ours, peers, limits }, name) => ours / peers[name] > limits[name];

export const missesTarget = (row) =>
  row.ours > row.most || Object.keys(row.peers ?? {}).some((name) => isMissed(row, name));

export function tableRow(row) {
  const { job, unit, ours, peers = {}, limits = {}, most } = row;
  const beside = Object.entries(peers).map(([name, time]) => {
    const target =
      name in limits ? ` (≤ ${figure(limits[name])}${isMissed(row, name) ? ', **missed**' : ''})` : '';
    return `${name} ${figure(time)}: ${(ours / time).toPrecision(ours / time < 1 ? 2 : 3)}×${target}`;
  });
  if (most !== undefined) beside.push(`≤ ${most}${ours > most ? ', **missed**' : ''}`);
  return `| ${job} | ${figure(ours)} ${unit} | ${beside.join('; ')} |`;
}

/** Bars of each library's time over Eigen's, on a logarithmic axis. */
function chart(rows) {
  const [left, width, step] = [230, 470, 31];
  const x = (ratio) => left + (width * Math.log2(Math.min(64, Math.max(0.25, ratio)) / 0.25)) / 8;
  const bottom = 56 + step * rows.length;
  const text = (px, py, words, more = '') => `<text x="${px.toFixed(1)}" y="${py}"${more}>${words}</text>`;
  const bar = (y, ratio, colour) =>
    `<rect x="${left}" y="${y}" width="${(x(ratio) - left).toFixed(1)}" height="12" fill="${colour}"/>${text(x(ratio) + 4, y + 10, `${Number(ratio.toPrecision(2))}×`, ' stroke="#fff" stroke-width="3" paint-order="stroke"')}`;
  const parts = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64].map(
    (ratio) =>
      `<path d="M${x(ratio)} 48V${bottom}" stroke="${ratio === 1 ? '#222' : '#e4e4e4'}"/>${text(x(ratio), bottom + 16, ratio === 1 ? 'Eigen' : `${ratio}×`, ' text-anchor="middle"')}`,
  );
  rows.forEach(({ job, ours, peers: { Eigen, ...others } }, k) => {
    const y = 54 + step * k;
    parts.push(
      text(left - 8, y + 17, job.replaceAll('`', ''), ' text-anchor="end"'),
      bar(y, ours / Eigen, '#1f6fb5'),
      bar(y + 13, Math.min(...Object.values(others)) / Eigen, '#eda24b'),
    );
  });
  const key = (px, colour, words) =>
    `<rect x="${px}" y="28" width="12" height="12" fill="${colour}"/>${text(px + 17, 38, words)}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 750 ${bottom + 26}" font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>${text(left, 18, 'Time over native Eigen’s, on one core. Shorter is faster.', ' font-weight="bold"')}
${key(left, '#1f6fb5', 'cofactor')}${key(left + 90, '#eda24b', 'the faster of numpy-ts and ml-matrix')}
${parts.join('\n')}
</svg>
`;
}

/** A time in ms, in the unit that suits it. */
function duration(ms) {
  const [scale, unit] = ms < 1e-3 ? [1e6, 'ns'] : ms < 1 ? [1e3, 'µs'] : ms < 1e3 ? [1, 'ms'] : [1e-3, 's'];
  return `${Number((ms * scale).toPrecision(2))} ${unit}`;
}

/** The suites that the manual draws on, each with a pattern for its jobs. */
export function manualJobs() {
  const patterns = {};
  for (const [suite, job] of [...CHARTED, ...Object.values(TABLES).flat()])
    (patterns[suite] ??= []).push(job.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
  return new Map(Object.entries(patterns).map(([suite, jobs]) => [suite, `^(${jobs.join('|')})$`]));
}

/** Draws the chart, and replaces what stands between the marks of the page. `results` maps suites to rows. */
export function publish(results) {
  const find = ([suite, job, , peer = 'Eigen']) => {
    const row = results.get(suite).find((found) => found.job === job);
    if (!row?.peers[peer])
      throw new Error(`The manual needs "${job}" beside ${peer}, which was not measured.`);
    return row;
  };
  const line = (wanted) => {
    const [[, job, words = job, peer = 'Eigen'], { ours, unit, peers }] = [wanted, find(wanted)];
    return `| ${words} | ${duration(unit === 'ns' ? ours / 1e6 : ours)} | ${(ours / peers[peer]).toPrecision(2)} × ${peer} |`;
  };
  const tables = Object.entries(TABLES).map(
    ([title, rows]) =>
      `### ${title}\n\n| job | our time | which is |\n|---|--:|---|\n${rows.map(line).join('\n')}`,
  );
  const [page, picture] = ['md', 'svg'].map((end) => new URL(`../doc/performance.${end}`, import.meta.url));
  const machine = `On one core of an ${cpus()[0].model.trim()}, with Node ${process.versions.node}. Doubles, unless said.`;
  const marked = /(<!-- measured -->\n)[^]*(<!-- end -->)/;
  writeFileSync(picture, chart(CHARTED.map(find)));
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(
      marked,
      (_, start, end) => `${start}\n${machine}\n\n${tables.join('\n\n')}\n\n${end}`,
    ),
  );
}
