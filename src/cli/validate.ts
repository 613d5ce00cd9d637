import { findingsText } from '../report/findings-text.js';
import { allFindings } from '../validate/all-findings.js';
import { type Finding, verdictOf } from '../validate/finding.js';
import { EXIT } from './exit-codes.js';

export function validateCommand({ json }: { json?: boolean }, findings: readonly Finding[] = allFindings()): number {
  const rows = findings.map((finding) => ({ ...finding, verdict: verdictOf(finding) }));
  process.stdout.write(`${json ? JSON.stringify(rows, null, 2) : findingsText(findings)}\n`);
  return rows.some(({ verdict }) => verdict === 'MISS') ? EXIT.failure : EXIT.done;
}
