import { steelCase } from '../steel/machines.js';
import { changed, reference } from '../support.js';

const buriedCase = (name, changes = {}): any =>
  changed(reference('buried').find((each) => each.name.startsWith(name)).design, changes);

const arcs = (changes): any => steelCase('12s8p, peak load', changes);
const withoutIron = (design): any => ({ ...design, machine: { ...design.machine, iron: undefined } });

const cylinder = {
  machine: {
    slots: 6,
    poles: 2,
    statorRadiusMm: 15,
    airGapMm: 1,
    stackLengthMm: 40,
    slot: { openingMm: 2.5, openingDepthMm: 1, depthMm: 12, toothWidthMm: 8 },
    winding: { coilPitch: 1, turnsPerCoil: 10 },
    magnet: { shape: 'cylinder', remanenceT: 1.1, relativePermeability: 1.05, resistivityOhmM: 1.5e-6 },
    sleeve: { thicknessMm: 1, conductivitySPerM: 8e5 },
    iron: { material: 'M19', statorYokeMm: 9, rotorYokeMm: 5 },
  },
  operatingPoints: [{ speedRpm: 30_000, currentPeakA: 30 }],
};

const spoke = { centreMm: [19.42, 19.42], directionDeg: -45, widthMm: 24, thicknessMm: 4 };
const twoLayers = {
  blocks: [
    { centreMm: [37.6, 0], directionDeg: 0, widthMm: 22, thicknessMm: 1.5 },
    { centreMm: [27.5, 11.1], directionDeg: -20, widthMm: 17.7, thicknessMm: 2 },
  ],
  pockets: [
    [
      [29.2, 19],
      [39.9, 35.4],
      [31, 27.5],
    ],
  ],
};
const halbach = {
  'machine.magnet.shape': 'ring',
  'machine.magnet.arcFraction': 1,
  'machine.magnet.magnetisation': 'halbach',
  'machine.magnet.circumferentialSegments': 1,
  'machine.magnet.axialSegments': 1,
};

/** A design of every kind of rotor that the references with reaction field leave out. */
export const SHAPES: Record<string, any> = {
  'arcs with glue lines': arcs({ 'machine.magnet.glueLineMm': 0.3 }),
  'cut blocks with glue lines': steelCase('12s10p blocks, rated, 3 x 5', { 'machine.magnet.glueLineMm': 0.2 }),
  loaves: steelCase('18s8p loaf, peak load, 4 x 6'),
  'inset arcs': steelCase('12s8p inset, field weakening, 3 x 6'),
  'outer arcs': steelCase('24s20p outer, overload'),
  'outer blocks': steelCase('24s20p outer blocks, rated, 2 x 3'),
  'an outer liner': steelCase('24s20p outer, overload', {
    'machine.sleeve': { thicknessMm: 0.3, conductivitySPerM: 1.4e6 },
  }),
  'a Halbach ring': arcs(halbach),
  'a Halbach ring on ideal iron': withoutIron(arcs(halbach)),
  'Halbach arcs': arcs({ 'machine.magnet.magnetisation': 'halbach' }),
  'a cylinder': cylinder,
  'a cylinder in ideal iron': withoutIron(cylinder),
  'a solid hub': arcs({ 'machine.hub': { conductivitySPerM: 5e6, relativePermeability: 200 } }),
  'blocks under two sleeves': steelCase('12s10p blocks, rated, 1 x 1', {
    'machine.sleeve': [
      { thicknessMm: 0.2, conductivitySPerM: 8e5 },
      { thicknessMm: 0.5, conductivitySPerM: 0 },
    ],
  }),
  'open slots': arcs({ 'machine.slot.openingDepthMm': 0 }),
  'no load': steelCase('18s8p, no load'),
  'a cut V': buriedCase('48s8p V, peak torque, 2 x 6'),
  'a flat pole without a rib': buriedCase('6s4p buried flat, rated, 2 x 4', { 'machine.buried.ribMm': 0 }),
  spokes: buriedCase('6s4p buried flat, rated, 2 x 4', { 'machine.buried': { blocks: [spoke] } }),
  'two buried layers': buriedCase('6s4p buried flat, rated, 1 x 1', { 'machine.buried': twoLayers }),
};
