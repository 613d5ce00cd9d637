/** One known current, in the layouts of instruments and programs. */
import { describe, expect, it } from 'vitest';
import { expectKnownCurrent, lines, read } from './recordings.js';

const amperes = lines(({ t, i }) => [t, ...i]);
const volts = lines(({ t, v }) => [t, ...v]);
const milli = (values) => values.map((value) => (1000 * value).toFixed(5));
const commas = (cells) => cells.map((cell) => String(cell).replace('.', ','));

const beside = (n, channel, unit) =>
  [
    ['Record Length', '1.700000e+02', 'Points'],
    ['Sample Interval', '4.000000e-05', 's'],
    ['Trigger Point', '50', 'Samples'],
    ['', '', ''],
    ['Source', `CH${channel}`, ''],
    ['Vertical Units', unit, ''],
    ['Vertical Scale', '0.2', ''],
    ['Horizontal Units', 's', ''],
  ][n] ?? ['', '', ''];
const sideBySide = (unit) =>
  lines(({ t, i, v, n }) => (unit === 'V' ? v : i).flatMap((value, m) => [...beside(n, m + 1, unit), t, value, '']));
const yokogawa = (unit) =>
  `"Header Size",9\n"Model Name","DLM"\n"TraceName","CH1 ","CH2 ","CH3 "\n"BlockSize",170,170,170\n"VUnit","${unit}","${unit}","${unit}"\n` +
  '"SampleRate",25000,25000,25000\n"HResolution",4.0E-05,4.0E-05,4.0E-05\n"HOffset",-2.0E-03,-2.0E-03,-2.0E-03\n' +
  '"HUnit","s","s","s"\n"Date","2024/01/05","2024/01/05","2024/01/05"\n"Time","10:00:01.5","10:00:01.5","10:00:01.5"\n';
const thrice = (...cells) => [1, 2, 3].map((m) => cells.join().replace('#', String(m))).join(',,');

describe.each([
  ['Tektronix, with the settings beside each channel', sideBySide('V')],
  ['Tektronix, with the settings beside all', lines(({ t, v, n }) => [...beside(n, 1, 'V'), t, ...v])],
  ['Tektronix, with one unit for all', `Model,DPO\nVertical Units,V\nLabel,,,\nTIME,CH1,CH2,CH3\n${volts}`],
  ['Tektronix, with labels for headings', `Vertical Units,V,V,V\nProbe Attenuation,1,1,1\nTIME,Ia,Ib,Ic\n${volts}`],
  [
    'Tektronix, with a time for each channel',
    `${thrice('Channel', 'CH#')}\n${thrice('Vertical Units', 'V')}\n\n${thrice('TIME', 'CH#')}\n` +
      lines(({ t, v }) => v.flatMap((value) => [t, value, ''])),
  ],
  [
    'Tektronix, with peak detection',
    'Vertical Units,V,V,V,V,V,V\nTIME,CH1,CH1 Peak Detect,CH2,CH2 Peak Detect,CH3,CH3 Peak Detect\n' +
      lines(({ t, v }) => [t, ...v.flatMap((value) => [value, value + 0.1])]),
  ],
  [
    'Rigol, counting samples',
    `X,CH1,CH2,CH3,Start,Increment,\nSequence,VOLT,VOLT,VOLT,-2e-3,4e-5\n${lines(({ n, v }) => [n, ...v, ''])}`,
  ],
  ['Rigol, with times', `X,CH1,CH2,CH3,\nSecond,Volt,Volt,Volt,\n${volts}`],
  ['Rigol, with units joined to names', `Time(s),CH1V,CH2V,CH3V\n${volts}`],
  [
    'Rigol, without a column of time',
    `CH1(V),CH2(V),CH3(V),t0 = -0.002s, tInc = 4e-05,\n${lines(({ v }) => [...v, '', ''])}`,
  ],
  [
    'PicoScope, in German and in two units',
    `Zeit;Kanal A;Kanal B;Kanal C\n(us);(mV);(V);(mV)\n\n` +
      lines(({ t, v }) => commas([(t * 1e6).toFixed(4), ...milli([v[0]]), v[1], ...milli([v[2]])]), { separator: ';' }),
  ],
  [
    'Keysight, with empty first and last rows',
    `x-axis,1,2,3\nsecond,Volt,Volt,Volt\n-2.04E-03,,,\n${volts}\n4.8E-03,,,`,
  ],
  [
    'Keysight, with settings that end in colons',
    `,Channel 1,Channel 2,Channel 3\nPoints:,170,170,170\nXInc:,4e-5,4e-5,4e-5\nXUnits:,second,second,second\nYUnits:,Volt,Volt,Volt\nData:,\n${volts}`,
  ],
  [
    'Siglent',
    `Record Length,Analog:170\nVertical Units,CH1:V CH2:V CH3:V\nSource,CH1,CH2,CH3\nSecond,Value,Value,Value\n${volts}`,
  ],
  ['Siglent, with units for headings', `Record Length,Analog:170\nSecond,Volt,Volt,Volt\n${volts}`],
  ['Yokogawa, without times', yokogawa('V') + lines(({ v }) => ['', ...v])],
  ['Yokogawa, with times', yokogawa('V') + volts],
  ['Rohde & Schwarz', `in s,C1 in V,C2 in V,C3 in V\n${volts}`],
  ['a logger with comments', `#Sample rate: 25000Hz\n\nTime (s),Channel 1 (V),Channel 2 (V),Channel 3 (V)\n${volts}`],
  ['a logger with units in the cells', `t,ia,ib,ic\n${lines(({ t, v }) => [t, ...milli(v).map((x) => `${x} mV`)])}`],
  ['a logger with its settings at the end', `TIME,CH1,CH2,CH3\n${volts}\nVertical Units,V,V,V`],
  ['a logger with the unit in a comment', `# Units: V\nt,ia,ib,ic\n${volts}`],
  [
    'a logger that parts its settings otherwise',
    `Vertical Units,V,V,V\nTIME\tCH1\tCH2\tCH3\n${volts.replaceAll(',', '\t')}`,
  ],
  ['a logger that parts all by blanks', `Vertical Units V V V\nTIME CH1 CH2 CH3\n${volts.replaceAll(',', ' ')}`],
  ['a logger with a line for each unit', `CH1 Unit,V\nCH2 Unit,V\nCH3 Unit,V\nt,CH1,CH2,CH3\n${volts}`],
  [
    'an oscilloscope with its header beside its settings',
    `Record Length,170,,TIME,CH1,CH2,CH3\nSample Interval,4e-5,,s,V,V,V\n${lines(({ t, v }) => ['', '', '', t, ...v])}`,
  ],
  ['an oscilloscope with an idle fourth channel', `Time(s),CH1V,CH2V,CH3V,CH4V\n${lines(({ t, v }) => [t, 0, ...v])}`],
  ["the probes' voltages", `t,Ia probe voltage,Ib probe voltage,Ic probe voltage\n${volts}`],
  ['named phases in volts', `t,ia_V,ib_V,ic_V\n${volts}`],
  ['LTspice, across shunts', `time\tV(a)\tV(b)\tV(c)\n${volts.replaceAll(',', '\t')}`],
  ['voltages by their names alone', `t,Va,Vb,Vc\n${volts}`],
])('a recording in volts from %s', (_, text) => {
  it('is refused without a scale', () => {
    expect(() => read(text)).toThrow(/in volts, so give .*amperesPerVolt/);
  });

  it('gives the current with one, and warns of its angle', () => {
    const result = read(text, { amperesPerVolt: 100 });
    expectKnownCurrent(result);
    expect(result.notes).toMatch(/implies a current angle of 0°, because time 0 is taken as the peak/);
  });
});

describe('a recording in amperes', () => {
  const fromZero = (cells, separator = ',') => lines(cells, { startS: 0, separator });
  const withVoltages = (separator = ',') => fromZero(({ t, i }) => [t, ...i.map((x) => 3 * x + 1), ...i], separator);
  it.each([
    ['Tektronix, with the settings beside', sideBySide('A')],
    [
      'Tektronix, with a voltage on its second channel',
      `Vertical Units,A,V,A,A\nTIME,CH1,CH2,CH3,CH4\n${lines(({ t, i, v }) => [t, i[0], v[2], i[1], i[2]])}`,
    ],
    ['Yokogawa', yokogawa('A') + lines(({ i }) => ['', ...i])],
    [
      'an oscilloscope in milliseconds',
      `Horizontal Units,ms\nVertical Units,mA,mA,mA\nTIME,CH1,CH2,CH3\n${lines(({ t, i }) => milli([t, ...i]))}`,
    ],
    [
      'PicoScope, with two probes',
      `Time,Channel A,Channel B\n(ms),(mA),(mA)\n\n${lines(({ t, i }) => milli([t, i[0], i[1]]))}`,
    ],
    [
      'Maxwell, with parameters first',
      '"Imax [A]","gamma []","Time [ms]","InputCurrent(Winding_U) [A]","InputCurrent(Winding_V) [A]","InputCurrent(Winding_W) [A]"\n' +
        fromZero(({ t, i }) => [55, 0, ...milli([t]), ...i]),
    ],
    [
      'Maxwell, with parameters in the headings',
      `"Time [s]",${['InducedVoltage(Phase#) [V]', "Current(Phase#) [A] - n='4500rpm'"].flatMap((name) => [...'ABC'].map((m) => `"${name.replace('#', m)}"`))}\n${withVoltages()}`,
    ],
    [
      'COMSOL, with equal headings',
      `% Date,"Jan 5 2024, 10:00"\n% Time (s),Coil current (A),Coil current (A),Coil current (A)\n${amperes}`,
    ],
    [
      'COMSOL, in columns of text',
      `% Model:   motor.mph\n% Nodes:   170\n% Time (ms)    mf.ICoil_1 (mA)   mf.ICoil_2 (mA)   mf.ICoil_3 (mA)\n${fromZero(({ t, i }) => milli([t, ...i]), '    ')}`,
    ],
    [
      'COMSOL, with single blanks',
      `% t (ms) Coil current 1 (mA) Coil current 2 (mA) Coil current 3 (mA)\n${fromZero(({ t, i }) => milli([t, ...i]), ' ')}`,
    ],
    [
      'LTspice, with voltages',
      `time\tV(a)\tV(n002)\tV(b,c)\tI(L1)\tI(L2)\tI(L3)\nStep Information: R=1  (Run: 1/1)\n${withVoltages('\t')}`,
    ],
    ['LTspice, with inductors counted from 2', `time\tI(L2)\tI(L3)\tI(L4)\n${amperes.replaceAll(',', '\t')}`],
    [
      'LTspice, with the current of a source',
      `time,I(V1),I(Lw),I(Lv),I(Lu)\n${fromZero(({ t, i, n }) => [t, n % 7, ...i.toReversed()])}`,
    ],
    ['Simulink, with voltages', `tout,Vabc:1,Vabc:2,Vabc:3,Iabc:1,Iabc:2,Iabc:3\n${withVoltages()}`],
    ['a MATLAB timetable', `Time,Data_1,Data_2,Data_3\n${fromZero(({ t, i }) => [`${t} sec`, ...i])}`],
    ['a circuit with a filter', `time,I(L1),I(L2),I(La),I(Lb),I(Lc)\n${lines(({ t, i, v }) => [t, v[0], v[1], ...i])}`],
    ['a test of a named unit', `Unit,Inverter 7\nt,Ia (meas),Ib (meas),Ic (meas)\n${amperes}`],
    [
      'a logger with the time of day',
      `Time,ia,ib,ic\n${fromZero(({ t, i }) => [`2024-01-05T10:00:0${t.toFixed(6)}`, ...i])}`,
    ],
    ['a table with its own name for time', `n,ia,ib,ic,tsim\n${lines(({ t, i, n }) => [n, ...i, t])}`],
    ['phases counted from 0', `t,i0,i1,i2\n${amperes}`],
    ['phases R, S and T', `Time_s,I_R,I_S,I_T\n${amperes}`],
    ["R's default names", `V1,V2,V3,V4\n${amperes}`],
    ['terminals', `t,U1,V1,W1\n${amperes}`],
    ['phases in brackets', `t,I(U),I(V),I(W)\n${amperes}`],
    ['JMAG', `Time(s),U-Phase Coil,V-Phase Coil,W-Phase Coil\n${amperes}`],
    ['PLECS', `Time / s,Am1:Measured current,Am2:Measured current,Am3:Measured current\n${amperes}`],
    ['a table with a row number', `,time,ia,ib,ic\n${lines(({ t, i, n }) => [n, t, ...i])}`],
    ['a table with numbers for headings', `0,1,2,3\n${fromZero(({ t, i }) => [t, ...i])}`],
    ['a table in falling order', `t,ia,ib,ic\n${amperes.split('\n').toReversed().join('\n')}`],
    [
      'a drive that counts samples',
      `Sample time;40 µs\nSample;Speed [rpm];Id [A];Iq [A];Motor current U [A];Motor current V [A];Motor current W [A];DC current [A]\n` +
        fromZero(({ n, i }) => commas([n, 4500 + (n % 2), n % 3, 55 + (n % 2), ...i, 20 + (n % 5)]), ';'),
    ],
    ['a drive that states its rate', `Sampling frequency: 25 kHz\nIu,Iv,Iw\n${fromZero(({ i }) => i)}`],
    [
      'a drive with demands',
      `Index,Timestamp [us],Iu_ref,Iv_ref,Iw_ref,Iu_act,Iv_act,Iw_act\n${fromZero(({ n, i, v }) => [n, 40 * n, ...v, ...i])}`,
    ],
    ['a drive with two sensors', `Iu_meas,Iw_meas,T (Nm),t (s)\n${lines(({ t, i, n }) => [i[0], i[2], n % 4, t])}`],
  ])('is read from %s', (_, text) => {
    expectKnownCurrent(read(text));
  });

  it('follows its headings, with a warning, if the settings say volts', () => {
    const result = read(`Vertical Units,V,V,V\nTIME,ia (A),ib (A),ic (A)\n${amperes}`);
    expectKnownCurrent(result);
    expect(result.notes).toMatch(/headed as amperes, though the instrument's settings say volts/);
  });

  it.each([
    ['channels', `TIME,CH1,CH2,CH3\n${amperes}`],
    [
      'LeCroy',
      `LECROYHDO,1,Waveform\nSegments,1,SegmentSize,170\nSegment,TrigTime,TimeSinceSegment1\n#1,05-Jan-2024 10:00:01,0\nTime,Ampl,Ampl,Ampl\n${amperes}`,
    ],
    ['no header', amperes],
    ['names that tell nothing', `Time,Dev1/ai0,Dev1/ai1,Dev1/ai2\n${amperes}`],
  ])('is only assumed with a warning, if it has %s and no unit', (_, text) => {
    expectKnownCurrent(read(text));
    expect(read(text).notes).toMatch(/states no unit .* taken as amperes.*amperesPerVolt/);
    expect(read(text, { amperesPerVolt: 1 }).notes).not.toMatch(/states no unit/);
  });
});
