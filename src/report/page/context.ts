/** What a reviewer needs around the figures: the run, its inputs, and what the model assumes. */
import { significant } from '../../math/numbers.js';
import { modelNotice } from '../../run/model-notice.js';
import type { RunRecord } from '../../run/run-record.js';
import type { Evaluation } from '../../study/record.js';
import { resolveDesign } from '../../study/resolve.js';
import { figure } from '../../text/table.js';
import { idealIronNotice } from '../iron-text.js';
import { countsSentence } from '../summary.js';
import type { Designs } from './designs.js';
import { card, html, note, table, warning } from './dom.js';
import { fieldLabel, figureLabel, inWords, titleOf } from './labels.js';

/** The short form of the table in docs/model.md. */
const IDEAL_IRON = [
  'Surface magnets with air between the poles, in a stator whose slots are annular sectors.',
  'The iron is ideal. It never saturates, so torque is overstated at high flux.',
];
const STEEL = [
  "Steel follows its magnetisation curve, without hysteresis or eddy currents. The current's ripple sees its tangent permeability.",
  'Teeth and slot openings are parallel-sided, and no flux leaves the yokes.',
];
const ASSUMPTIONS = [
  'A centred rotor, and a balanced winding.',
  "No fringing at the stack's ends, and no skew.",
  'Pieces, sleeve and hub are perfectly insulated from each other. Burrs or contact add loss.',
  'Sleeves are isotropic and non-magnetic.',
  'PWM has two levels and no dead time, and is not locked to the rotor.',
  "Steady state. The stator's iron loss is not computed.",
  'Sleeve and hub are as long as the stack. A conducting sleeve screens the end rows of pieces least.',
];

const list = (items: readonly string[]): HTMLElement => html('ul', {}, ...items.map((item) => html('li', {}, item)));

export function heading(designs: Designs): HTMLElement {
  const { run } = designs;
  const { study, baseline, shard } = run;
  const { slots, poles, rotor = 'inner' } = study.machine;
  const method = {
    search: `NSGA-II, seed ${run.seed}, ${run.generations} generations of ${run.populationSize}`,
    sweep: shard && shard.count > 1 ? `Shard ${shard.index}/${shard.count} of a sweep` : 'Sweep',
    merge: `Merge of ${run.parts?.length} runs`,
  }[run.kind];
  const notice = modelNotice(run, 'FOLDER');
  const ironNotice = idealIronNotice(study);
  return html(
    'header',
    {},
    html('p', { class: 'brand' }, `eddyfront ${run.version} · rotor eddy-current loss`),
    html('h1', {}, study.name),
    html('p', {}, `${slots} slots, ${poles} poles, ${rotor} rotor. ${method}. ${countsSentence(run)}`),
    ...(ironNotice ? [note(ironNotice)] : []),
    ...(notice ? [warning(notice)] : []),
    ...(baseline.reason ? [warning(`The baseline is ${baseline.status}. ${designs.faultOf(baseline)}`)] : []),
  );
}

export function noFront(designs: Designs): HTMLElement {
  const described = (design: Evaluation): string => {
    const values = designs.space.labels(design.genome);
    const settings = designs.variables.map((column, i) => `${titleOf(column)}: ${figure(values[i])}`);
    return `${settings.join(', ')}. ${designs.faultOf(design)}`;
  };
  return card(
    'front',
    'No design is feasible',
    note('These come nearest. Relax the limit that they break, or widen the variables.'),
    list(designs.run.nearest.map(described)),
  );
}

const fieldTitle = (path: string): string => titleOf(fieldLabel(path));
const goalTitle = (name: string): string => titleOf(figureLabel(name));

/** An input keeps its digits, unless it needs a power of ten. */
const plainly = (value: number): string =>
  Math.abs(value) < 1e-4 || Math.abs(value) >= 1e6 ? figure(value) : String(value);

function valueText(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' ? plainly(significant(value, 7)) : String(value);
}

/** Every number and word in a value, by its path. Long lists, such as a waveform's, are only counted. */
function leaves(value: unknown, path: string): string[][] {
  if (value === undefined || value === null) return [];
  if (typeof value !== 'object') return [[fieldTitle(path), valueText(value)]];
  const entries = Object.entries(value);
  if (Array.isArray(value) && entries.length > 12)
    return [[fieldLabel(path).words, `${entries.length} entries, in run.json`]];
  return entries.flatMap(([key, inner]) => leaves(inner, `${path}.${key}`));
}

export function contextCards({ study, warnings, studyFile }: RunRecord): HTMLElement[] {
  const { machine, operatingPoints, model } = resolveDesign({
    machine: study.machine,
    operatingPoints: study.operatingPoints,
    model: study.model,
  });
  const limits = study.constraints.flatMap(({ column, min, max }) => [
    ...(min === undefined ? [] : [`${goalTitle(column)}: at least ${figure(min)}`]),
    ...(max === undefined ? [] : [`${goalTitle(column)}: at most ${figure(max)}`]),
  ]);
  const ranges = Object.entries(study.variables).map(([path, variable]) =>
    variable.kind === 'choice'
      ? `${fieldLabel(path).words}: one of ${variable.values.length} choices`
      : `${fieldTitle(path)}: varied from ${figure(variable.min)} to ${figure(variable.max)}`,
  );
  const switches = [
    ...(model.reactionField ? [] : ["The magnets' reaction field is off: their loss is resistance-limited."]),
    ...(model.endEffects ? [] : ['End effects are off: the problem is 2-D.']),
  ];
  return [
    card(
      'assumptions',
      'Warnings',
      warnings.length > 0 ? list(warnings.map((text) => inWords(text, study))) : note('The run gave none.'),
      html('h3', {}, 'The model assumes'),
      list([...switches, ...(machine.iron ? STEEL : IDEAL_IRON), ...ASSUMPTIONS]),
    ),
    card(
      'study',
      'The study',
      note(studyFile),
      list([...study.objectives.map((name) => `${goalTitle(name)}: as low as possible`), ...limits, ...ranges]),
      table(['Operating points', 'Value'], leaves(operatingPoints, 'operatingPoints')),
    ),
    card('machine', 'The baseline machine', table(['Quantity', 'Value'], leaves(machine, 'machine'))),
  ];
}
