import { basename } from 'node:path';
import { collect, inFile, InputError, throwIfAny } from '../errors.js';
import { evaluateResolved } from '../evaluate/evaluate.js';
import { checkMesh } from '../evaluate/mesh-check.js';
import { loadDesign } from '../load/load-design.js';
import { designText } from '../report/design-text.js';
import { showFieldProgress } from '../report/field-progress.js';
import { meshCheckText } from '../report/mesh-check-text.js';
import { parseChange } from './changes.js';
import { EXIT } from './exit-codes.js';
import { writeSvg } from './svg-output.js';

interface Options {
  readonly set?: string[];
  readonly json?: boolean;
  readonly svg?: string;
  readonly checkMesh?: boolean;
}

/** The result is printed before a refused mesh check or drawing is reported, so that neither loses it. */
async function evaluateFile(file: string, changes: [string, unknown][], options: Options): Promise<string[]> {
  const { resolved, notes } = await loadDesign(file, { forSearch: false, changes });
  if (options.checkMesh && !resolved.machine.iron)
    throw new InputError(
      '--check-mesh needs machine.iron, since ideal iron is solved without a mesh. Add it, or leave the flag out.',
    );
  const result = evaluateResolved(resolved);
  const warnings = [...notes, ...result.warnings];
  const problems: string[] = [];
  const print = (text: string): void => void process.stdout.write(`${text}\n`);
  if (!options.json) print(designText(result));
  const meshCheck = options.checkMesh ? collect(problems, () => checkMesh(resolved, result), `${file}: `) : undefined;
  if (options.json) print(JSON.stringify({ ...result, warnings, meshCheck }, null, 2));
  else if (meshCheck) print(`\n${meshCheckText(meshCheck)}`);
  for (const warning of warnings) process.stderr.write(`Warning: ${warning}\n`);
  const { svg } = options;
  if (svg !== undefined) {
    const { svgFileOf } = await import('../report/section/svg-file.js');
    collect(problems, () => writeSvg(svg, () => svgFileOf(basename(file), result, resolved.model.mesh)));
  }
  return problems;
}

export async function evaluateCommand(file: string, options: Options): Promise<number> {
  const changes = (options.set ?? []).map(parseChange);
  showFieldProgress();
  const problems = await evaluateFile(file, changes, options).catch((error: unknown) => {
    throw inFile(file, error);
  });
  throwIfAny(problems);
  return EXIT.done;
}
