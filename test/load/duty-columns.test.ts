import { describe, expect, it } from 'vitest';
import { evaluate } from '../../src/library/design.js';
import { readDesignFiles } from '../../src/load/design-files.js';
import { expectClose, folderWith, nair } from '../support.js';

const read = (text, fields = {}) =>
  readDesignFiles({ ...nair(), operatingPoints: { file: 'd.csv', ...fields } }, folderWith({ 'd.csv': text }));
const points = (text, fields = {}): any[] => [...read(text, fields).design.operatingPoints];
const notes = (text) => read(text).notes.join('\n');

describe('a duty cycle of speed and power', () => {
  it('gives what the same cycle gives by torque', () => {
    const folder = folderWith({
      'power.csv': `Speed (rpm),Power (kW),weight,remarks\n1500,${0.6 * Math.PI},3,town\n3000,${0.8 * Math.PI},2,"far, warm"`,
      'torque.csv': 'speedRpm,torqueNm,weight\n1500,12,3\n3000,8,2',
    });
    const [power, torque] = ['power.csv', 'torque.csv'].map((operatingPoints) =>
      evaluate({ ...nair(), operatingPoints }, { folder }),
    );
    for (const name of ['totalLossW', 'peakSegmentLossW', 'torqueNm']) expectClose(power[name], torque[name], 1e-9);
  });

  it.each<any>([
    ['P (W)', '100,1000', 10],
    ['powerKW', '100,1', 10],
    ['Shaft power [MW]', '100,0.001', 10],
    ['Power (hp)', '100,1', 7.457],
    ['Leistung in PS', '100,1', 7.355],
    ['power', '100,1 kW', 10],
    ['P_mech (kW),p (bar)', '100,1,3', 10],
    ['Power (kW)', '100,-1', -10],
    ['Power (kW)', '-100,1', 10],
    ['Power (kW)', '-100,-1', -10],
    ['Power (kW)', '0,0', 0],
  ])('reads %s at %s', (heading, row, torqueNm) => {
    expect(points(`Speed (rad/s),${heading}\n${row}`)[0].torqueNm).toBeCloseTo(torqueNm, 3);
  });

  it.each<any>([
    ['speed,power\n900,2', /"power" has no unit/],
    ['speed,Power (mW)\n900,2', /milliwatts or megawatts/],
    ['speed,Power (kVA)\n900,2', /"kVA", which cannot be converted/],
    ['speed,Battery power (kW)\n900,2', /power at the shaft/],
    ['speed,Power (kW)\n900,2\n0,1', /line 3 has 1000 W at zero speed/],
    ['speed,Power (kW),weight\n900,,1', /line 2, column "Power \(kW\)" is empty/],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));

  it('uses the power only where a row has no torque', () => {
    const found = points('Speed (rad/s),torque,Power (kW)\n0,20,0\n100,,1\n100,5,9');
    expect(found.map(({ torqueNm }) => torqueNm)).toEqual([20, expect.closeTo(10, 9), 5]);
  });

  it('may creep with no load', () => {
    const folder = folderWith({ 'd.csv': 'speedRpm,Power (W)\n0.1,0\n0.001,0' });
    expect(evaluate({ ...nair(), operatingPoints: 'd.csv' }, { folder }).torqueNm).toBeCloseTo(0, 9);
  });

  it('makes no torque of the noise at a recorded standstill', () => {
    const rows = Array.from({ length: 120 }, (_, i) => ['100,1000', '0.01,3', '0,-2'][i % 3]);
    const text = ['Speed (rad/s),Power (W)', ...rows].join('\n');
    expect(points(text).map(({ torqueNm }) => torqueNm)).toEqual([expect.closeTo(10, 9), 0, 0]);
    expect(notes(text)).toMatch(/Below 8 rpm the power does not tell the torque/);
  });
});

describe("a speed that may be a vehicle's", () => {
  it.each([
    'Speed (km/h),torque\n90,5',
    'speed_kmh,torque\n90,5',
    'Speed [mph],torque\n60,5',
    'v (m/s),torque\n25,5',
    'speed,torque\nkph,Nm\n90,5',
    'speed,torque\n90 km/h,5',
    'Vehicle speed,torque\n90,5',
    'Geschwindigkeit;Moment\n90;5',
  ])('is refused in %j', (text) => expect(() => read(text)).toThrow(/vehicle's speed.*gear ratio/));

  it.each([50, 131.3])('is questioned if it has no unit and reaches only %s', (top) => {
    expect(notes(`time,speed,torque\n0,0,4\n1,12.5,14\n2,${top},3`)).toMatch(/may be a vehicle's/);
  });

  it.each(['speedRpm,torque\n12,5', 'rpm,torque\n12,5', 'speed,torque\n12 rpm,5', 'speed,torque\n900,5'])(
    'is not questioned in %j',
    (text) => expect(notes(text)).toBe(''),
  );

  it('is ignored beside a speed that the study gives', () => {
    expect(points('v (km/h),torque\n90,5', { speedRpm: 900 })).toEqual([{ speedRpm: 900, torqueNm: 5 }]);
  });

  it('may be in rad/s if it is called omega', () => expect(notes('omega,torque\n400,5')).toMatch(/rad\/s/));
});

describe("a duty cycle's other columns", () => {
  it.each(['Time of day', 'Weight class', 'Duty', 'ID', 'Angle sensor', 'Shared with'])(
    'may hold words under "%s"',
    (heading) => {
      const { design, notes } = read(`${heading},speed,torque\nS1,900,5\n"late, warm",1800,6`);
      expect(design.operatingPoints.map(({ speedRpm }) => speedRpm)).toEqual([900, 1800]);
      expect(notes.join()).toContain(`ignored: "${heading}"`);
    },
  );

  it.each(['weight\n900,5,high', 'wieght\n900,5,#REF!', 'modulaton\n900,5,SVPWM'])(
    'may not hide a field: %j',
    (end) => {
      expect(() => read(`speed,torque,${end}`)).toThrow(/not a number|Did you mean/);
    },
  );

  it('may be set aside by the study', () => {
    const text = 'speed,torque,Current (A)\n900,5,30';
    expect(points(text, { ignoreColumns: ['current (A)'] })).toEqual([{ speedRpm: 900, torqueNm: 5 }]);
    expect(() => read(text, { ignoreColumns: ['Strom'] })).toThrow(/has no column "Strom"/);
  });

  it('may be set points beside the measured values', () => {
    const text = 'n_set (rpm),n_act (rpm),Torque demand,Measured torque (kNm)\n900,898,6,0.005';
    expect(points(text)).toEqual([{ speedRpm: 898, torqueNm: 5 }]);
  });
});

describe("a duty cycle's time stamps", () => {
  const timed = (stamps) =>
    ['time;speed;torque', ...stamps.map((stamp, i) => `${stamp};${900 + (i % 2)};5`)].join('\n');

  it.each([
    ['31.01.2024 23:59:50,5', '01.02.2024 00:00:10,5'],
    ['29-Feb-2024 23:59:50', 'March 1, 2024 00:00:10'],
    ['2024/02/29 23:59:50', '2024/03/01 00:00:10'],
    ['3/1/2024 11:59:50 PM', '3/2/2024 12:00:10 AM'],
    ['3/1/2024 23:59:50', '4/1/2024 0:00:10'],
    ['2024-03-31T01:59:50+01:00', '2024-03-31T03:00:10+0200'],
  ])('are 20 s apart from %s to %s', (...stamps) => {
    expect(points(timed(stamps)).map(({ weight }) => weight)).toEqual([20, 20]);
  });

  it('may start anywhere under a heading that calls them so', () => {
    expect(points('Timestamp,speed,torque\n45356.5,900,5\n45356.75,800,5')[0].weight).toBe(0.25);
  });

  it('may pass midnight on a clock', () => {
    const stamps = Array.from({ length: 10 }, (_, i) => (i < 5 ? `23:59:5${5 + i}` : `00:00:0${i - 5}`));
    expect(points(timed(stamps)).map(({ weight }) => weight)).toEqual(stamps.map(() => 1));
  });

  it('are refused if the order of day and month matters', () => {
    expect(() => read(timed(['1/1/2024 10:00', '1/5/2024 10:00']))).toThrow(/line 3.*how many days/);
  });

  it('show a pause of the logger', () => {
    const stamps = Array.from({ length: 100 }, (_, i) => (i < 60 ? i : i + 900));
    expect(notes(timed(stamps))).toMatch(/pause after line 61, which makes up 90%/);
  });
});
