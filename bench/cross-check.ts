/** Any design's 2-D losses beside those that GetDP finds for it by time stepping. */
import { parseArgs } from 'node:util';
import { InputError } from '../src/errors.js';
import { evaluateResolved } from '../src/evaluate/evaluate.js';
import { loadDesign } from '../src/load/load-design.js';
import { type Cell, count, figure, textTable } from '../src/text/table.js';
import { solveWithGetdp } from '../src/verify/solve.js';

const USAGE = 'Usage: npm run bench -- cross-check FILE [--point N] [--fineness F]';
/** Twice the benchmark's: the loss that slot openings cause at no load converges slowest. */
const FINENESS = '2';

function row(name: string, ours: number, theirs: number): Cell[] {
  const difference = 100 * (ours / theirs - 1);
  return [name, ours, theirs, theirs > 0 ? `${difference > 0 ? '+' : ''}${difference.toFixed(1)}%` : ''];
}

export default async function (args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { point: { type: 'string', default: '1' }, fineness: { type: 'string', default: FINENESS } },
  });
  if (positionals.length !== 1) throw new InputError(USAGE);
  const { resolved } = await loadDesign(positionals[0], { forSearch: false });
  const { machine, operatingPoints } = resolved;
  const point = operatingPoints[Number(values.point) - 1];
  if (!point) throw new InputError(`--point is ${values.point}, and must be from 1 to ${operatingPoints.length}.`);

  const design = { machine, operatingPoints: [point], model: { reactionField: true, endEffects: false } };
  const [ours] = evaluateResolved(design).operatingPoints;
  const theirs = await solveWithGetdp(design, { fineness: Number(values.fineness) });
  const rows = [
    ['loss, W', 'eddyfront', 'GetDP', 'difference'],
    row('magnets', ours.magnetLossW, theirs.magnetLossW),
    ...theirs.segmentLossW.map((loss, place) => row(`  piece ${place + 1}`, ours.segmentLossW[place], loss)),
    ...(machine.sleeve ? [row('sleeve', ours.sleeveLossW, theirs.sleeveLossW)] : []),
    ...(machine.hub ? [row('hub', ours.hubLossW, theirs.hubLossW)] : []),
  ];
  console.log(`Operating point ${values.point}, in 2-D (no end effects) and with the reaction field.`);
  console.log(textTable(rows));
  console.log("Pieces count from the trailing edge. Ours are the hottest pole's, and GetDP's the mean pole's.");
  if (theirs.droppedHarmonics > 0) {
    const kept = ours.harmonics.length - theirs.droppedHarmonics;
    console.log(`GetDP was given the strongest ${kept} of our ${ours.harmonics.length} current harmonics.`);
  }
  console.log(
    `GetDP took ${figure(theirs.seconds)} s for ${count(theirs.nodes)} nodes and ${count(theirs.steps)} steps at ` +
      `fineness ${values.fineness}. Raise --fineness to see its own error.`,
  );
}
