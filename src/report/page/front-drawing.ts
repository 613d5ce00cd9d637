/** The chart of the front: a line through the efficient designs, the baseline and the shortlist marked, the rest faint. */
import { range } from '../../math/numbers.js';
import { rampColour } from '../colours.js';
import type { Window } from './choices.js';
import { type Column, placeOf, type Row } from './designs.js';
import { html, svg } from './dom.js';
import {
  caption,
  dotsPath,
  drawing,
  type Frame,
  frameOf,
  LINE_HEIGHT,
  linePath,
  type Spot,
  textWidth,
} from './drawing.js';
import { titleOf } from './labels.js';
import { CATEGORIES, legend, rampLegend, swatches } from './palette.js';
import { shareOf } from './scale.js';
import type { Trade } from './trade.js';
import type { View } from './view.js';

export interface FrontDrawing {
  readonly element: SVGElement;
  readonly frame: Frame;
  /** The designs in sight, and where each is drawn. */
  readonly spots: ReadonlyMap<Row, Spot>;
}

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const SHADES = 24;
const MARKS = { baseline: 'm-6,-6h12v12h-12z', shortlisted: 'm0,-7.5l7.5,7.5l-7.5,7.5l-7.5,-7.5z' };

/** Where a name may stand, best first: how many steps to the right of its mark, and how far above the mark it starts. */
const AROUND = [
  [1, 8],
  [1, 23],
  [-1, 23],
  [-1, 8],
  [-1, -7],
  [0, 30],
  [0, -13],
  [1, -7],
  [-1, 31],
  [2, 8],
  [3, 8],
];
/** A name keeps clear of dots this many pixels apart along the line. */
const LINE_SAMPLES = 6;

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const boxAround = ([x, y]: Spot, half: number): Box => ({
  x: x - half,
  y: y - half,
  width: 2 * half,
  height: 2 * half,
});

function colourOf({ scale }: Column, place: number): string {
  if (scale.names && scale.names.length <= CATEGORIES.length) return CATEGORIES[place];
  return rampColour(Math.round(SHADES * shareOf(place, scale.extent)) / SHADES);
}

/** Each name takes the first free place around its mark. It is shortened to keep clear of the line, and left out if no place is free. */
function names(view: View, named: readonly (readonly [Row, Spot])[], line: readonly Spot[], plot: Box): SVGElement[] {
  const taken = named.map(([, spot]) => boxAround(spot, 9));
  const dots = line.flatMap(([x, y], i) => {
    const [toX, toY] = line[i + 1] ?? [x, y];
    const steps = 1 + Math.floor(Math.hypot(toX - x, toY - y) / LINE_SAMPLES);
    return range(steps).map((k) => boxAround([x + ((toX - x) * k) / steps, y + ((toY - y) * k) / steps], 3));
  });
  const isInside = ({ x, y, width, height }: Box): boolean =>
    x >= plot.x && y >= plot.y && x + width <= plot.x + plot.width && y + height <= plot.y + plot.height;
  return named.flatMap(([row, [x, y]]) => {
    const { designs } = view;
    const status = row.design.status === 'feasible' ? '' : ` (${row.design.status})`;
    const long = designs.nameOf(row).replace(/^Design /, '') + status;
    const places = [long, row.number > 0 ? String(row.number) : 'Baseline'].flatMap((text) => {
      const width = textWidth(text, '600') + 2;
      return AROUND.map(([side, rise]) => ({
        text,
        x: x + 12 * side + (width * (Math.sign(side) - 1)) / 2,
        y: y - rise,
        width,
        height: LINE_HEIGHT,
      }));
    });
    const free = places.filter((box) => isInside(box) && !taken.some((other) => overlap(box, other)));
    const box = free.find((one) => !dots.some((dot) => overlap(one, dot))) ?? free.at(0);
    if (!box) return [];
    taken.push(box);
    return [caption(box.x, box.y + 12, box.text, 'start', { class: 'name' })];
  });
}

export function frontDrawing(view: View, trade: Trade, window: Window, width: number): FrontDrawing {
  const { kept, selected, designs } = view;
  const { colour } = view.choices;
  const height = width > 700 ? 450 : 330;
  const [across, up] = (['x', 'y'] as const).map((axis) => ({
    title: titleOf(trade[axis]),
    scale: trade[axis].scale,
    span: window[axis],
  }));
  const frame = frameOf(width, height, across, up);
  const [[left, right], [bottom, top]] = [frame.x.pixels, frame.y.pixels];
  const plot = { x: left, y: top, width: right - left, height: bottom - top };
  const spotOf = (row: Row): Spot => [frame.x.pixel(placeOf(row, trade.x)), frame.y.pixel(placeOf(row, trade.y))];
  const spots = new Map(
    [...kept, designs.baseline]
      .map((row) => [row, spotOf(row)] as const)
      .filter(([, [x, y]]) => x >= left && x <= right && y >= top && y <= bottom),
  );
  const inSight = (rows: readonly Row[]): (readonly [Row, Spot])[] =>
    rows.filter((row) => spots.has(row)).map((row) => [row, spotOf(row)]);

  const shades = new Map<string, Spot[]>();
  for (const [row, spot] of inSight(kept)) {
    const shade = colour ? colourOf(colour, placeOf(row, colour)) : '';
    if (!shades.has(shade)) shades.set(shade, []);
    shades.get(shade)?.push(spot);
  }
  const kind = trade.efficient.length > 0 && !colour ? 'others faint' : 'others';
  const dots = [...shades].map(([shade, all]) =>
    svg('path', { class: kind, d: dotsPath(all), style: shade && `stroke:${shade}` }),
  );
  const corners = inSight(trade.efficient).map(([, spot]) => spot);
  const element = drawing(`${up.title} against ${across.title}`, width, height, [
    ...frame.parts,
    svg('clipPath', { id: 'front-plot' }, svg('rect', { ...plot })),
    ...(colour ? [] : dots),
    svg('path', { class: 'efficient', d: linePath(trade.efficient.map(spotOf)), 'clip-path': 'url(#front-plot)' }),
    ...(colour ? dots : [svg('path', { class: 'corners', d: dotsPath(corners) })]),
    // The baseline comes last, since a shortlisted design may be the same machine.
    ...inSight(trade.marked.toReversed()).map(([row, [x, y]]) => {
      const mark = row === designs.baseline ? 'baseline' : 'shortlisted';
      return svg('path', { class: mark, d: `M${x},${y}${MARKS[mark]}` });
    }),
    ...inSight([selected]).map(([, [cx, cy]]) => svg('circle', { class: 'selected', cx, cy, r: 11 })),
    ...names(view, inSight([...new Set([designs.baseline, selected, ...trade.marked])]), corners, plot),
  ]);
  return { element, frame, spots };
}

export function frontLegend({ choices: { colour } }: View, { efficient }: Trade): HTMLElement[] {
  const key = (kind: string, d: string): SVGElement =>
    svg(
      'svg',
      { class: 'drawing key', viewBox: '-12 -10 24 20', 'aria-hidden': 'true' },
      svg('path', { class: kind, d }),
    );
  const hasLine = efficient.length > 0;
  const marks = legend(
    ...(hasLine ? [[key('efficient', 'M-12,0h24'), 'Efficient: no design beats it in both']] : []),
    [key('shortlisted', `M0,0${MARKS.shortlisted}`), 'Shortlist'],
    [key('baseline', `M0,0${MARKS.baseline}`), 'Baseline'],
    [key('selected', 'M-8,0a8,8 0 0 0 16,0a8,8 0 0 0 -16,0'), 'Selected'],
    [key(hasLine && !colour ? 'others faint' : 'others', 'M-6,3h0M0,-3h0M6,2h0'), 'Other designs of the front'],
  );
  if (!colour) return [marks];
  const { names: values, extent, valueAt, log } = colour.scale;
  const title = log ? `${titleOf(colour)}, log scale` : titleOf(colour);
  const shades = values
    ? swatches(values.map((name, i) => [name, colourOf(colour, i)]))
    : rampLegend(title, valueAt(extent[0]), valueAt(extent[1]));
  return [marks, html('div', {}, shades)];
}
