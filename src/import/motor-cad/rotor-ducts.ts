/** Round cooling ducts through a buried rotor. Near the surface they serve as flux barriers. */
import { range } from '../../math/numbers.js';
import { LIMITS } from '../../study/schema.js';
import { arc, DEGREE, type Point, polar } from './half-pole.js';
import type { MotFile } from './mot-file.js';

const CIRCULAR = 1;
const MOST_LAYERS = 8;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-3;

/** The note for ducts that are not drawn, if the rotor has any. */
export function filledDucts(file: MotFile): string[] {
  const type = file.section('Through_Vent').number('RotorDuctType', 0);
  return type === 0 ? [] : [`RotorDuctType is ${type}. The rotor's ducts are filled with steel here.`];
}

/** The ducts in half a pole. Their offset counts from a pole's axis, in mechanical degrees. */
export function ductPockets(file: MotFile, poles: number, notes: string[]): Point[][] {
  const vents = file.section('Through_Vent');
  if (vents.number('RotorDuctType', 0) !== CIRCULAR) {
    notes.push(...filledDucts(file));
    return [];
  }
  return range(vents.count('RotorCircularDuctLayers', MOST_LAYERS, 1)).flatMap((layer) => {
    const key = (name: string): string => `RotorCircularDuctLayer_${name}[${layer}]`;
    const radius = vents.size(key('ChannelDiameter')) / 2;
    if (radius === 0 || vents.size(key('Channels')) === 0) return [];
    const channels = vents.count(key('Channels'), LIMITS.slots);
    const pitch = (2 * Math.PI) / channels;
    const offset = (vents.number(key('OffsetAngle'), 0) * DEGREE) / pitch;
    if (channels % poles !== 0 || !isWhole(2 * offset)) {
      notes.push(`${key('Channels')} are not alike in every half of a pole, so they are filled with steel here.`);
      return [];
    }
    const first = isWhole(offset) ? 0 : 0.5;
    const circle = arc(radius, 0, 2 * Math.PI).slice(1);
    return range(Math.floor(channels / poles / 2 - first) + 1).map((duct) => {
      const [x, y] = polar(vents.positive(key('RadialDiameter')) / 2, (first + duct) * pitch);
      return circle.map(([dx, dy]): Point => [x + dx, y + dy]);
    });
  });
}
