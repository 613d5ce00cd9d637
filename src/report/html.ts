/** report.html: a run's record and the page that shows it, in one file that needs no network. */
import { readFileSync } from 'node:fs';
import type { RunRecord } from '../run/run-record.js';

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; img-src data:";

/** The build puts the page beside the program. */
function asset(name: string): Buffer {
  return readFileSync(new URL(name, import.meta.url));
}

/** Users' text enters only as JSON without a `<`, so none of it can become markup. */
export function* reportOf(run: RunRecord): Generator<string | Uint8Array> {
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>eddyfront report</title>
<style>`;
  yield asset('report-page.css');
  yield `</style>
</head>
<body>
<noscript>This report needs JavaScript. The front is also in pareto.csv.</noscript>
<script type="application/json" id="run">${JSON.stringify({ ...run, tooWide: undefined }).replaceAll('<', '\\u003c')}</script>
<script type="module">`;
  yield asset('report-page.js');
  yield '</script>\n</body>\n</html>\n';
}
