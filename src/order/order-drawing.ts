/** The order as one dimensioned sheet: the material, where each part lies in a pole, and a panel for each part. */
import { isOnePiece } from '../machine/cylinder.js';
import type { Point } from '../machine/outline.js';
import { MUTED } from '../report/colours.js';
import { label, tag, type Tag, wrapped, xmlOf } from '../report/section/markup.js';
import { count, figure } from '../text/table.js';
import { outline } from './drafting.js';
import { type Order, PROPERTIES } from './order.js';
import { extentOf, FILLS, PANEL, partPanel } from './part-drawing.js';
import { piecesOfPole } from './parts.js';

const MARGIN = 20;
const WIDTH = 2 * (PANEL.width + MARGIN);
const POLE_VIEW = { width: 900, height: 150 };
const LINE = 20;

function notesOf(order: Order): string[] {
  const { machine } = order;
  const { material, glueLineMm, axialSegments } = machine.magnet;
  const properties = PROPERTIES.flatMap(([field, name, unit]) => {
    const value = machine.magnet[field];
    return value === undefined ? [] : [`${name} ${figure(value)} ${unit}`.trim()];
  });
  return [
    `For one rotor of ${machine.poles} poles: ${count(order.count)} ${order.count === 1 ? 'piece' : 'pieces'}, ` +
      `${figure(order.massKg)} kg, in ${axialSegments} ${axialSegments === 1 ? 'row' : 'rows'} along a stack of ${machine.stackLengthMm} mm.`,
    `${material ? `Grade ${material}` : 'No grade is named. The material needs'}: ${properties.join(', ')}.`,
    glueLineMm > 0
      ? `Glue line between pieces: ${glueLineMm} mm, electrically insulating. The pieces' dimensions exclude it.`
      : 'Glue line between pieces: 0 mm. The dimensions leave no room for glue or coating.',
    'Dimensions are nominal, in millimetres. Each view has its own scale. Arrows point from south to north inside the magnet.',
  ];
}

/** A pole from its end, with the gap on top. A ring has no places to tell apart. */
function poleView({ machine, parts }: Order, top: number): { height: number; tags: Tag[] } {
  if (isOnePiece(machine.magnet)) return { height: 0, tags: [] };
  const upright = ([x, y]: Point): Point => [y, machine.rotor === 'inner' ? -x : x];
  const pieces = piecesOfPole(machine).map(({ piece }) => piece);
  const { middle, width, height } = extentOf(pieces.flatMap((piece) => piece.outlineInPole.map(upright)));
  const scale = Math.min(POLE_VIEW.width / width, POLE_VIEW.height / height);
  const place = (point: Point): Point => {
    const [x, y] = upright(point);
    return [WIDTH / 2 + scale * (x - middle[0]), top + scale * (y - middle[1] + height / 2)];
  };
  const lettering = { size: Math.min(13, (0.45 * scale * width) / pieces.length), anchor: 'middle' } as const;
  const drawn = pieces.flatMap((piece, i) => [
    outline(piece.outlineInPole.map(place), FILLS.north),
    label(place(piece.middleInPole), parts.find(({ places }) => places.includes(i + 1))?.name ?? '', lettering),
  ]);
  const caption =
    'A north pole from its end, with the air gap above and the leading edge on the right. The next pole takes the S parts.';
  return {
    height: scale * height + 2 * LINE,
    tags: [
      ...drawn,
      label([WIDTH / 2, top + scale * height + LINE], caption, { size: 12, anchor: 'middle', colour: MUTED }),
    ],
  };
}

export function orderSvg(order: Order): string {
  const room = WIDTH - 2 * MARGIN;
  const lines = [
    ...wrapped(order.title, 18, room).map((text) => ({ text, size: 18, bold: true })),
    ...notesOf(order).flatMap((note) => wrapped(note, 13, room).map((text) => ({ text, size: 13, bold: false }))),
  ];
  const heading = lines.map(({ text, ...lettering }, i) =>
    label([MARGIN + 4, MARGIN + LINE * i + (lettering.bold ? 8 : 16)], text, lettering),
  );
  const poleTop = MARGIN + LINE * (lines.length + 1);
  const pole = poleView(order, poleTop);
  const top = Math.round(poleTop + pole.height);
  const panels = order.parts.map((part, i) => {
    const transform = `translate(${MARGIN + (i % 2) * PANEL.width} ${top + Math.floor(i / 2) * PANEL.height})`;
    return tag('g', { class: 'part', transform }, ...partPanel(part, order.machine));
  });
  const height = top + Math.ceil(panels.length / 2) * PANEL.height + MARGIN;
  const size = { width: WIDTH, height };
  const sheet = tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, viewBox: `0 0 ${WIDTH} ${height}`, 'font-family': 'sans-serif' },
    tag('title', {}, order.title),
    tag('rect', { ...size, fill: '#fff' }),
    ...heading,
    ...pole.tags,
    ...panels,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xmlOf(sheet)}`;
}
