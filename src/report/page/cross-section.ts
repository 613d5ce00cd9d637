/** The machine seen along its shaft, to scale. */
import { pieceAngle, rotorGeometry, slotGeometry } from '../../machine/geometry.js';
import { windingOf } from '../../machine/machine-winding.js';
import type { Machine } from '../../machine/types.js';
import { METRES_PER_MM, TWO_PI } from '../../math/constants.js';
import { range } from '../../math/numbers.js';
import { figure } from '../../text/table.js';
import { caption, type Child, drawing, note, svg, swatches } from './dom.js';
import { CATEGORIES, INK } from './palette.js';

const SIZE = 420;
const COLOURS = { iron: '#dde2e8', hub: '#a9b3bf', north: '#7a2048', south: '#d9a7c7', sleeve: '#111' };
const PHASE_COLOURS = [0, 1, 2, 4, 6, 5].map((i) => CATEGORIES[i]);
const phaseName = (phase: number): string => String.fromCharCode(65 + phase);

class Pen {
  constructor(readonly pixelsPerMetre: number) {}

  at(radius: number, angle: number): [number, number] {
    const length = radius * this.pixelsPerMetre;
    return [SIZE / 2 + length * Math.cos(angle), SIZE / 2 - length * Math.sin(angle)];
  }

  ring(from: number, to: number, stroke: string, kind: string): SVGElement {
    const [r, width] = [(from + to) / 2, Math.abs(to - from)].map((length) => length * this.pixelsPerMetre);
    return svg('circle', { class: kind, cx: SIZE / 2, cy: SIZE / 2, r, fill: 'none', stroke, 'stroke-width': width });
  }

  sector(from: number, to: number, centre: number, arc: number, fill: string, kind: string): SVGElement {
    const side = (radius: number, sign: number): string => {
      const r = radius * this.pixelsPerMetre;
      return `${this.at(radius, centre - (sign * arc) / 2)}A${r},${r} 0 0 ${sign > 0 ? 0 : 1} ${this.at(radius, centre + (sign * arc) / 2)}`;
    };
    return svg('path', {
      class: kind,
      d: `M${side(from, 1)}L${side(to, -1)}Z`,
      fill,
      stroke: '#fff',
      'stroke-width': 0.4,
    });
  }
}

function slotShapes(machine: Machine, pen: Pen): SVGElement[] {
  const { slots, bore, shoulder, bottom, openingAngle, bodyAngle } = slotGeometry(machine);
  const { sides, coilPitch } = windingOf(machine);
  return range(slots).flatMap((slot) => {
    const angle = (TWO_PI * slot) / slots;
    // Each coil's first side is listed before its return, so this puts every coil in both layers.
    const held = [0, 1].flatMap((layer) => sides.filter((side, i) => side.slot === slot && i % 2 === layer));
    const coils = held.flatMap(({ phase, direction }, i) => {
      const depth = (share: number): number => shoulder + ((bottom - shoulder) * share) / held.length;
      const abreast = coilPitch === 1;
      const [from, to] = abreast ? [shoulder, bottom] : [depth(i), depth(i + 1)];
      const arc = abreast ? bodyAngle / held.length : bodyAngle;
      const centre = abreast ? angle + bodyAngle / 2 - (i + 0.5) * arc : angle;
      const [x, y] = pen.at((from + to) / 2, centre);
      const roomy = Math.min((arc * (from + to)) / 2, Math.abs(to - from)) * pen.pixelsPerMetre > 11;
      const label = svg(
        'text',
        { x, y: y + 3, 'text-anchor': 'middle', class: phase === 0 ? 'phase light' : 'phase' },
        phaseName(phase) + (direction > 0 ? '+' : '−'),
      );
      return [pen.sector(from, to, centre, arc, PHASE_COLOURS[phase], 'coil'), ...(roomy ? [label] : [])];
    });
    return [pen.sector(bore, shoulder, angle, openingAngle, '#fff', 'opening'), ...coils];
  });
}

function scaleBar(outside: number, pen: Pen): SVGElement[] {
  const decade = 10 ** Math.floor(Math.log10(outside / 2));
  const length = decade * ([5, 2].find((times) => times * decade <= outside / 2) ?? 1);
  return [
    svg('path', { d: `M4,${SIZE - 10}v5h${length * pen.pixelsPerMetre}v-5`, fill: 'none', stroke: INK }),
    caption(4, SIZE - 15, `${figure(length / METRES_PER_MM)} mm`, 'start'),
  ];
}

export function crossSection(machine: Machine): Child[] {
  const rotor = rotorGeometry(machine);
  const { bore, bottom } = slotGeometry(machine);
  const yoke = Math.min((TWO_PI * bore) / machine.poles / 4, bore / 3);
  const statorBack = Math.max(0, bottom + rotor.side * yoke);
  const rotorBack = rotor.side > 0 ? 0 : rotor.core + yoke;
  const outside = Math.max(statorBack, rotorBack);
  const pen = new Pen((SIZE / 2 - 4) / outside);
  const pieces = range(machine.poles).flatMap((pole) =>
    range(rotor.piecesAcross).map((piece) => {
      const angle = (TWO_PI * pole) / machine.poles + pieceAngle(rotor, piece);
      return pen.sector(
        rotor.core,
        rotor.magnetFace,
        angle,
        rotor.pieceArc,
        pole % 2 ? COLOURS.south : COLOURS.north,
        'piece',
      );
    }),
  );
  const legend = range(machine.winding.phases).map((phase): [string, string] => [
    `Phase ${phaseName(phase)}`,
    PHASE_COLOURS[phase],
  ]);
  legend.push(['North', COLOURS.north], ['South', COLOURS.south]);
  if (rotor.sleeve.length > 0) legend.push(['Sleeve', COLOURS.sleeve]);
  if (machine.hub) legend.push(['Solid hub', COLOURS.hub]);
  return [
    drawing('Cross-section', SIZE, SIZE, [
      pen.ring(bore, statorBack, COLOURS.iron, 'stator'),
      pen.ring(rotor.core, rotorBack, machine.hub ? COLOURS.hub : COLOURS.iron, 'core'),
      ...slotShapes(machine, pen),
      ...pieces,
      ...rotor.sleeve.map(({ from, to }, i) => pen.ring(from, to, i % 2 ? '#777' : COLOURS.sleeve, 'sleeve')),
      ...scaleBar(outside, pen),
    ]),
    swatches(legend),
    note('To scale, except for the yokes, whose depth the model does not use.'),
  ];
}
