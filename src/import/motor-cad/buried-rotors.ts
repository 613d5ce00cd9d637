/** Motor-CAD's interior rotors, in the general form of `machine.buried`: blocks and pockets in half a pole. */
import { InputError } from '../../errors.js';
import type { MachineInput } from '../../machine/types.js';
import { range } from '../../math/numbers.js';
import { DEGREE, type Point, polar } from './half-pole.js';
import type { Layer } from './layer.js';
import type { MotFile, Section } from './mot-file.js';
import { ductPockets } from './rotor-ducts.js';
import type { RotorFace } from './surface-rotors.js';
import { uLayer } from './u-layers.js';
import { flatLayer, simpleLayer, webLayer } from './v-layers.js';

export type BuriedShape = 'flat-web' | 'flat-simple' | 'v-web' | 'v-simple' | 'u';

const MOST_LAYERS = 12;

function layersOf(dimensions: Section, face: RotorFace, shape: BuriedShape, notes: string[]): Layer[] {
  if (shape === 'flat-web' || shape === 'flat-simple')
    return [flatLayer(dimensions, face, shape === 'flat-web', notes)];
  const layerAt = { 'v-web': webLayer, 'v-simple': simpleLayer, u: uLayer }[shape];
  const count = dimensions.count(shape === 'u' ? 'Magnet_Layers' : 'VMagnet_Layers', MOST_LAYERS);
  return range(count).map((layer) => layerAt(dimensions, face, layer, notes));
}

/** The notch in the rotor's surface between two poles. Its arcs are in electrical degrees. */
function notchOf(dimensions: Section, { poles, radius }: RotorFace): Point[][] {
  const depth = dimensions.size('PoleNotchDepth');
  if (depth === 0) return [];
  const border = Math.PI / poles;
  const [outer, inner] = ['Outer', 'Inner'].map(
    (end) => border - (dimensions.size(`PoleNotchArc_${end}`) * DEGREE) / poles,
  );
  const outside = (radius + depth) / Math.cos(border - outer);
  return [
    [
      polar(radius, outer),
      polar(outside, outer),
      polar(outside, border),
      polar(radius - depth, border),
      polar(radius - depth, inner),
    ],
  ];
}

/** To the micrometre, and without a corner that repeats the one before it. */
function tidyOutline(corners: readonly Point[]): Point[] {
  const points = corners.map(tidyPoint);
  return points.filter((point, i) => String(point) !== String(points.at(i - 1)));
}

const tidyPoint = ([x, y]: Point): Point => [Math.round(1000 * x) / 1000 + 0, Math.round(1000 * y) / 1000 + 0];

export function buriedRotor(
  file: MotFile,
  face: RotorFace,
  shape: BuriedShape,
  notes: string[],
): Pick<MachineInput, 'magnet' | 'buried'> {
  const dimensions = file.section('Dimensions');
  const layers = layersOf(dimensions, face, shape, notes);
  const blocks = layers.flatMap((layer) => layer.blocks);
  if (blocks.length === 0)
    throw new InputError("[Dimensions] gives no layer a magnet, so there is no magnet loss. Set the magnets' lengths.");
  notes.push(
    'The holes are drawn from the descriptions of their dimensions, since the file has no outline. Compare the ' +
      "drawing of `optimise evaluate --svg` with Motor-CAD's.",
  );
  if (blocks.some(({ centreMm, widthMm }) => Math.abs(centreMm[1] - widthMm / 2) < 1e-6))
    notes.push("ASSUMED: magnets that meet on the pole's axis are two insulated blocks. One whole block loses more.");
  const counts = blocks.map(({ segments }) => segments);
  const circumferentialSegments = Math.min(...counts);
  if (Math.max(...counts) > circumferentialSegments)
    notes.push(`The blocks have ${counts.join(', ')} MagnetSegments. All get ${circumferentialSegments} here.`);
  if (file.section('Magnetics').number('Magnetization', 0) !== 0)
    notes.push('Magnetization is not parallel. Buried blocks are magnetised across their thickness here.');
  for (const key of ['CornerRounding_Rotor', 'CornerRounding_Magnets'])
    if (file.section('Design_Options').number(key, 0) !== 0) notes.push(`${key} is set. The corners are sharp here.`);

  const [{ widthMm, thicknessMm }] = blocks;
  return {
    magnet: { shape: 'block', widthMm, thicknessMm, circumferentialSegments },
    buried: {
      blocks: blocks.map((block) => ({
        centreMm: tidyPoint(block.centreMm),
        directionDeg: Math.round(1e6 * block.directionDeg) / 1e6 + 0,
        widthMm: block.widthMm,
        thicknessMm: block.thicknessMm,
      })),
      pockets: [
        ...layers.flatMap((layer) => layer.pockets),
        ...notchOf(dimensions, face),
        ...ductPockets(file, face.poles, notes),
      ]
        .map(tidyOutline)
        .filter((corners) => corners.length > 2),
    },
  };
}
