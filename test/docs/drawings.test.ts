import { readdirSync } from 'node:fs';
import { evaluate } from 'eddyfront';
import { describe, expect, it } from 'vitest';
import { QUADRANTS } from '../../scripts/drawings/current-angle.js';
import { labelBox } from '../../scripts/drawings/marks.js';
import { svgOf } from '../../scripts/drawings/sheet.js';
import { FOLDER, sheets } from '../../scripts/drawings/sheets.js';
import { fieldsAt, isField } from '../../src/study/schema.js';
import { nair, readText } from '../support.js';

const drawings = sheets();
const panels = Object.values(drawings).flatMap(({ rows }) => rows.flat());
const marks: any[] = panels.flatMap(({ machine, marks }) => marks.map((mark) => ({ ...mark, machine })));
const fieldMarks = marks.filter(({ field, machine }) => field && machine);
const pathOf = (field) => field.split('.').map((key) => (/^\d+$/.test(key) ? Number(key) : key));
const valueOf = ({ machine, field }) => pathOf(field).reduce((part, key) => part[key], machine);

/** The path of every field under this one, without the indices of lists. */
function fieldsUnder(path) {
  return [path, [...path, 0]].flatMap((parent) =>
    fieldsAt(parent).flatMap((key) => [
      [...parent, key].filter((step) => step !== 0).join('.'),
      ...fieldsUnder([...parent, key]),
    ]),
  );
}

describe("the manual's drawings", () => {
  it('are those that `npm run drawings` writes', () => {
    expect(readdirSync(FOLDER).sort()).toEqual(Object.keys(drawings).sort());
    for (const [name, sheet] of Object.entries(drawings))
      expect(readText(FOLDER, name) === svgOf(sheet), `${name} is stale: run npm run drawings`).toBe(true);
  });

  it('are all shown in the manual', () => {
    const manual = readText('docs/geometry.md') + readText('docs/operating-points.md');
    for (const name of Object.keys(drawings)) expect(manual).toContain(`](drawings/${name})`);
  });

  it('label every geometric field of the schema', () => {
    const geometric = fieldsUnder(['machine']).filter((path) => /(Mm|Deg|Fraction|Segments|pockets)$/.test(path));
    expect(geometric).toContain('machine.buried.blocks.centreMm');
    const labelled = fieldMarks.map(({ field }) => `machine.${field.replace(/\.\d+/g, '')}`);
    expect(geometric.filter((path) => !labelled.includes(path))).toEqual([]);
  });

  it('label nothing that is not a field', () => {
    expect(fieldMarks.map(({ field }) => field).filter((field) => !isField(['machine', ...pathOf(field)]))).toEqual([]);
  });

  it('span with each dimension line the length that its field gives', () => {
    const lengths = fieldMarks.filter((mark) => mark.from);
    expect(lengths.length).toBeGreaterThan(30);
    for (const mark of lengths) {
      const { from, to } = mark;
      expect(1000 * Math.hypot(to[0] - from[0], to[1] - from[1]), mark.field).toBeCloseTo(valueOf(mark), 3);
    }
  });

  it('span with each arc the angle that its field gives', () => {
    const inRadians = {
      'magnet.arcFraction': (share, { machine }) => (share * 2 * Math.PI) / machine.poles,
      'inset.clearanceMm': (mm, { radius }) => mm / 1000 / radius,
    };
    const arcs = fieldMarks.filter((mark) => mark.angles);
    expect(arcs.length).toBeGreaterThan(3);
    for (const mark of arcs) {
      const angle = inRadians[mark.field]?.(valueOf(mark), mark) ?? (Math.abs(valueOf(mark)) * Math.PI) / 180;
      expect(mark.angles[1] - mark.angles[0], mark.field).toBeCloseTo(angle, 6);
    }
  });

  it.each(panels)('keep the labels of "$title" apart and inside the frame', ({ size, marks, place }) => {
    const boxes = marks.map((mark) => ({ name: mark.field ?? mark.words, ...labelBox(mark, place) }));
    const overlap = (a, b) =>
      a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
    for (const [i, box] of boxes.entries()) {
      const room = Math.min(box.left, box.top, size[0] - box.left - box.width, size[1] - box.top - box.height);
      expect(room, box.name).toBeGreaterThan(0);
      expect(
        boxes.slice(0, i).filter((other) => overlap(box, other)),
        box.name,
      ).toEqual([]);
    }
  });

  it.each(QUADRANTS)('are right that $angleDeg° is $torque with the field $field', ({ angleDeg, torque, field }) => {
    const pointAt = (currentPeakA) =>
      evaluate(nair({ operatingPoints: [{ speedRpm: 1000, currentPeakA, currentAngleDeg: angleDeg }] }))
        .operatingPoints[0];
    const [idle, loaded] = [pointAt(0), pointAt(20)];
    expect(loaded.torqueNm > 0 ? 'motoring' : 'generating').toBe(torque);
    expect(loaded.voltagePeakV < idle.voltagePeakV ? 'weakened' : 'strengthened').toBe(field);
  });
});
