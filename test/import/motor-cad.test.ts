import { describe, expect, it } from 'vitest';
import { importDesign } from '../../src/import/motor-cad/design.js';
import { parseMot } from '../../src/import/motor-cad/mot-file.js';
import { motorCadStudy } from '../../src/import/motor-cad/study.js';
import { expectClose, folderWith, optimise, readText } from '../support.js';

/** A small model with round numbers. Like a real file, it has dimensions for every kind of rotor. */
const MODEL = {
  Header: 'Program_Name=Motor-CAD',
  Calc_Options: 'Motor_Type=BPM Slot_Type=Parallel_Tooth',
  Design_Options: 'BPM_Rotor=Surface_Radial BPMOR_Rotor_Type=0',
  Miscellaneous: 'ShaftSpeed=3000 Stacking_Factor_Stator=0.95 Stacking_Factor_Rotor=0.95',
  Material: 'Material_Banding=',
  Dimensions: `Slot_Number=12 Pole_Number=8 Stator_Lam_Dia=170 Stator_Bore=102 Airgap=1 Shaft_Dia=30 Stator_Lam_Length=60
    Armature_Diameter=140 Axle_Dia=60 Back_Iron_Thickness=6 Slot_Width=12 Slot_Width_Top=10 Slot_Width_Bottom=16
    Slot_Opening=3 Slot_Depth=22 Tooth_Width=13 Tooth_Tip_Depth=1 Tooth_Tip_Angle=20 Banding_Thickness=0
    Magnet_Thickness=4.5 Magnet_Arc_[ED]=135 CircumferentialSegments=2 AxialSegments=3
    Magnet_Width=28 Bridge_Thickness=1 Web_Thickness=4 Pole_Arc=150
    VMagnet_Layers=1 MagnetThickness_Array[0]=4 BridgeThickness_Array[0]=1 PoleArc_Array[0]=130 WebThickness_Array[0]=3
    PoleVAngle_Array[0]=120 MagnetBarWidth_Array[0]=14 VShapeMagnetPost_Array[0]=1 WebLength_Array[0]=1
    VSimpleWidth_Array[0]=14.5 VSimpleMagnetPost_Array[0]=1 VSimpleEndRegion_Inner_Array[0]=1
    VSimpleEndRegion_Outer_Array[0]=1
    Magnet_Layers=1 UShape_InnerDiameter_Array[0]=66 UShape_Thickness_Inner_Array[0]=3 UShape_Thickness_Outer_Array[0]=3
    UShape_WebThickness_Array[0]=3 UShape_BridgeThickness_Array[0]=1 UShape_CentrePost_Array[0]=1
    UShape_Post_Outer_Array[0]=1 UMagnet_Length_Inner_Array[0]=7 UMagnet_Length_Outer_Array[0]=9`,
  Magnetics: `MagPhases=3 WindingLayers=2 MagTurnsConductor=20 MagThrow=1 ParallelPaths=2 WindingConnection=0
    CurrentDefinition=0 PeakCurrent=30 RMSCurrent=7 PhaseAdvance=15 Magnetization=1 Magnet_Br_at_RefTemp=1.2
    Magnet_RefTemp=20 Magnet_TBr_Coeff=-0.1 Magnet_ur=1.05 Magnet_ResistivityAt20C=1.5E-06 Magnet_Temperature=70
    Banding_ResistivityAt20C=1.724E-08 SkewType=0 RotorEccentricityType=0 MagnetLossBuildFactor=1 BPMDriveMode=0`,
};

function motText(changes = {}): string {
  const line = (pair: string) => {
    const [key] = pair.split('=');
    return key in changes ? `${key}=${changes[key]}` : pair;
  };
  return Object.entries(MODEL)
    .flatMap(([name, pairs]) => [`[${name}]`, ...pairs.split(/\s+/).map(line)])
    .join('\n');
}
const read = (changes = {}, more = ''): any => importDesign(parseMot(`${motText(changes)}\n${more}`));

describe('a Motor-CAD model', () => {
  it('is the same with its values in quotes', () => {
    expect(importDesign(parseMot(motText({}).replace(/=(.+)/g, '="$1"')))).toEqual(read());
  });

  it('keeps its dimensions, segments and operating point', () => {
    expect(read()).toMatchObject({
      machine: {
        statorRadiusMm: 51,
        winding: { turnsPerCoil: 20, parallelPaths: 2 },
        magnet: { arcFraction: 0.75, magnetisation: 'radial', circumferentialSegments: 2, axialSegments: 3 },
        iron: { statorYokeMm: 85 - 51 - 22, rotorYokeMm: 50 - 4.5 - 15, stackingFactor: 0.95 },
      },
      point: { speedRpm: 3000, currentPeakA: 30, currentAngleDeg: 15 },
    });
  });

  it.each([
    ...['Surface', 'Inset'].flatMap((place) =>
      ['Radial', 'Parallel', 'Breadloaf'].map((shape) => ({ BPM_Rotor: `${place}_${shape}` })),
    ),
    ...['Flat_Web', 'Flat_Simple', 'VShape', 'VSimple', 'UShape'].map((shape) => ({ BPM_Rotor: `Interior_${shape}` })),
    { Motor_Type: 'BPMOR' },
    { Slot_Type: 'Parallel_Slot' },
    { Slot_Type: 'Tapered_Slot' },
  ])('becomes a valid design with %o', (changes) => {
    expect(motorCadStudy(read(changes), 'pump', 'pump.mot').text).toContain('defineStudy({');
  });

  it.each(['Flat_Web', 'Flat_Simple', 'VShape', 'VSimple', 'UShape'])('leaves a bridge of 1 mm over %s', (shape) => {
    const corners = read({ BPM_Rotor: `Interior_${shape}` }).machine.buried.pockets.flat();
    expect(Math.max(...corners.map(([x, y]) => Math.hypot(x, y)))).toBeCloseTo(49, 2);
  });

  it('ignores the stale dimensions of other rotors', () => {
    expect(read({ Magnet_Layers: 'x', 'PoleArc_Array[0]': -5, Magnet_Width: 900 })).toEqual(read());
  });

  it('takes the banding out of the gap, with its own material', () => {
    const steel = '[Inconel]\nElectricalResistivity=1.25E-06';
    const { machine } = read({ Banding_Thickness: 0.4, Material_Banding: 'Inconel' }, steel);
    expect(machine).toMatchObject({ airGapMm: 0.6, sleeve: { thicknessMm: 0.4, conductivitySPerM: 8e5 } });
    expect(machine.iron).toEqual(read().machine.iron);
    expect(read({ Banding_Thickness: 0.4 }).notes.join()).toContain('conducts like copper');
  });

  it("gives a delta's phase the line current over √3", () => {
    expectClose(read({ WindingConnection: 1 }).point.currentPeakA, 30 / Math.sqrt(3), 1e-5);
  });

  it('keeps the remanence that is given at another temperature', () => {
    const { remanenceT, remanencePercentPerK } = read({ Magnet_RefTemp: 70 }).machine.magnet;
    expectClose(remanenceT * (1 + remanencePercentPerK / 2), 1.2, 1e-5);
  });

  it("reads the coils path by path, in place of the winding's summary", () => {
    const coils = [0, 1, 2].flatMap((phase) =>
      [0, 1].flatMap((path) =>
        Object.entries({ GoSlot: 4 * phase + 6 * path, ReturnSlot: 4 * phase + 6 * path + 1 })
          .map(([key, slot]) => `${key}[0]=${slot % 12}`)
          .concat('Turns[0]=9')
          .map((pair) => `Phase_${phase + 1}Path_${path + 1}_${pair}`),
      ),
    );
    const { winding } = read({}, ['[Magnetic_Winding]', ...coils].join('\n')).machine;
    expect(winding).toMatchObject({ layers: 1, turnsPerCoil: 9, parallelPaths: 2 });
  });

  it.each(['SkewType', 'RotorEccentricityType', 'MagnetLossBuildFactor', 'BPMDriveMode'])('names %s if used', (key) => {
    expect(read().notes.join()).not.toContain(key);
    expect(read({ [key]: 2 }).notes.join()).toContain(`${key} is 2`);
  });

  it.each([
    [{ Motor_Type: 'IM' }, /Motor_Type is 'IM'/],
    [{ BPM_Rotor: 'Spoke' }, /BPM_Rotor is 'Spoke'/],
    [{ Slot_Type: 'Slotless' }, /Slot_Type is 'Slotless'/],
    [{ Airgap: '1 mm' }, /Airgap is '1 mm', which is not a number/],
    [{ Stator_Bore: '' }, /Stator_Bore is missing/],
    [{ Pole_Number: 7 }, /Pole_Number is 7, and must be even/],
    [{ Banding_Thickness: 1 }, /Banding_Thickness is 1, which fills the Airgap/],
    [{ BPM_Rotor: 'Interior_VShape', 'MagnetBarWidth_Array[0]': 30 }, /MagnetBarWidth_Array\[0\] is 30.*room for/],
  ])('is refused with %o', (changes, message) => expect(() => read(changes)).toThrow(message));

  it('reads UTF-16 with decimal commas and CRLF like a clean file, whatever its ending', async () => {
    const windows = Buffer.from(`\ufeff${motText().replaceAll('.', ',').replaceAll('\n', '\r\n')}`, 'utf16le');
    const folder = folderWith({ 'pump.txt': windows });
    expect((await optimise(['import', 'pump.txt'], folder)).code).toBe(0);
    expect(readText(folder, 'pump.ts')).toBe(motorCadStudy(read(), 'pump', 'pump.txt').text);
  });
});
