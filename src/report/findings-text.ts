/** The table of `optimise validate`. It is Markdown, so that the manual shows the same text. */
import { significant } from '../math/numbers.js';
import { figure } from '../text/table.js';
import { type Finding, gapTolerance, verdictOf } from '../validate/finding.js';

function percent(share: number): string {
  return `${significant(100 * share, 2)}%`;
}

function difference({ theirs, ours, expected, gapSize }: Finding): string {
  if ((typeof expected !== 'number' && gapSize === undefined) || theirs === 0) return '';
  const share = ours / theirs - 1;
  return Math.abs(share) < 5e-5 ? '0%' : `${share > 0 ? '+' : ''}${percent(share)}`;
}

function wanted({ expected, gapSize }: Finding): string {
  if (gapSize !== undefined) return `${gapSize > 0 ? '+' : ''}${percent(gapSize)} ±${percent(gapTolerance(gapSize))}`;
  return typeof expected === 'number' ? `±${percent(expected)}` : expected;
}

function section(source: string, findings: readonly Finding[]): string {
  const gaps = [...new Set(findings.filter((row) => verdictOf(row) === 'gap').map((row) => row.gap))];
  const rows = [
    ['Quantity', 'Theirs', 'Ours', 'Difference', 'Wanted', 'Verdict'],
    ...findings.map((row) => [
      row.quantity.replaceAll('|', '\\|'),
      figure(row.theirs),
      figure(row.ours),
      difference(row),
      wanted(row),
      verdictOf(row) === 'gap' ? `gap ${gaps.indexOf(row.gap) + 1}` : verdictOf(row),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  const reasons = gaps.map((gap, i) => `- Gap ${i + 1}: ${gap}`);
  return [`### ${source}`, lines.join('\n'), ...(gaps.length > 0 ? [reasons.join('\n')] : [])].join('\n\n');
}

export function findingsText(findings: readonly Finding[]): string {
  const sources = [...new Set(findings.map((row) => row.source))];
  const [ok, gap, miss] = ['ok', 'gap', 'MISS'].map(
    (verdict) => findings.filter((row) => verdictOf(row) === verdict).length,
  );
  return [
    ...sources.map((source) =>
      section(
        source,
        findings.filter((row) => row.source === source),
      ),
    ),
    `${findings.length} figures: ${ok} agree, ${gap} show a known gap, ${miss} miss.`,
  ].join('\n\n');
}
