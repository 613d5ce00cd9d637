/** The commands that reproduce and order a design. */
import { shellCommand } from '../../text/shell.js';
import type { Designs, Row } from './designs.js';
import { card, html, note } from './dom.js';

/** `--set` reads JSON, and takes any other word as text. */
function settingText(value: unknown): string {
  return typeof value === 'string' && /^(?!(true|false|null|Infinity)$)[A-Za-z][\w-]*$/.test(value)
    ? value
    : JSON.stringify(value);
}

export function commandsCard({ run, space }: Designs, { number, design: { genome } }: Row): HTMLElement {
  const settings = genome.flatMap((gene, i) => [
    '--set',
    `${space.axes[i].name}=${settingText(space.axes[i].value(gene))}`,
  ]);
  const command = shellCommand(['optimise', 'evaluate', run.studyFile.replace(/^-/, './-'), ...settings]);
  // Lines break only before a flag, never at a flag's own hyphens.
  const phrases = command.split(/(?<= )(?=--set )/).map((phrase) => html('span', {}, phrase));
  const order = [
    note("To write what a supplier needs, with this run's results folder in place of FOLDER:"),
    html('code', { id: 'order' }, `optimise order FOLDER --design ${number}`),
  ];
  return card(
    'commands',
    'Next steps',
    note('To reproduce this design, from the folder in which the run was started:'),
    html('code', { id: 'command' }, ...phrases),
    ...(number > 0 ? order : []),
  );
}
