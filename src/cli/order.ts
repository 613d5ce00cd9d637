import { isOnePiece } from '../machine/cylinder.js';
import { collect } from '../errors.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import type { Design } from '../evaluate/types.js';
import { orderCsv } from '../order/order-csv.js';
import { orderSvg } from '../order/order-drawing.js';
import { type Order, orderOf } from '../order/order.js';
import { csvOf } from '../run/design-table.js';
import { FILES, orderFiles, ResultsFolder } from '../run/folder.js';
import { modelNotice } from '../run/model-notice.js';
import type { RunRecord } from '../run/run-record.js';
import { designLabel } from '../study/labels.js';
import { DesignSpace } from '../study/record.js';
import { count, figure } from '../text/table.js';
import { say } from './announce.js';
import { EXIT } from './exit-codes.js';
import { designAt, finishedRun } from './finished-run.js';

function orderWarnings(run: RunRecord, path: string, { machine, count: pieces }: Order): string[] {
  const { material, glueLineMm, shape } = machine.magnet;
  const isCut = pieces > (isOnePiece({ shape }) ? 1 : machine.poles);
  return [
    ...(material
      ? []
      : ['The study names no grade, so the order gives only properties. To name one, set magnet.material.']),
    ...(isCut && glueLineMm === 0 ? ['The pieces leave no room for glue. Set magnet.glueLineMm, and run again.'] : []),
    ...(modelNotice(run, path)
      ? ['Another loss model chose this design. Run the study with --resume before you order.']
      : []),
  ];
}

/** Any row may be ordered, and the run evaluated only its shortlist in full. */
function designWarnings(design: Design): readonly string[] {
  const problems: string[] = [];
  return collect(problems, () => evaluateResolved(design))?.warnings ?? problems;
}

export async function orderCommand(path: string, { design: number }: { design: number }): Promise<number> {
  const run = finishedRun(path);
  const { study } = run;
  const { genome } = designAt(run, path, number, 'ordered');
  const design = new DesignSpace(study).resolve(genome);
  const order = orderOf(`Magnets of ${study.name}, design ${number}`, design.machine);
  const { table, drawing } = orderFiles(number);
  const contents = [
    [table, orderCsv(order)],
    [drawing, orderSvg(order)],
  ];
  await ResultsFolder.use(path, say, (folder) => {
    if (folder.isEdited(FILES.front, csvOf(study, run.front, { withStatus: false })))
      say(`Warning: ${FILES.front} has been edited. --design counts its rows as the run wrote them.`);
    for (const [name, text] of contents) folder.spareIfEdited(name, [text]);
    for (const [name, text] of contents) folder.write(name, text);
    process.stdout.write(
      `Design ${number}: ${designLabel(study, genome)}\n` +
        `Parts: ${order.parts.length}. Pieces in one rotor: ${count(order.count)}, of ${figure(order.massKg)} kg in all.\n` +
        `Wrote ${folder.file(table)} and ${folder.file(drawing)}.\n`,
    );
  });
  for (const warning of [...orderWarnings(run, path, order), ...designWarnings(design)]) say(`Warning: ${warning}`);
  return EXIT.done;
}
