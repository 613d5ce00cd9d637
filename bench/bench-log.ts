/** A test bench's log of any length, with time stamps, noise, standstill and braking. The tests read it too. */
import { appendFileSync, writeFileSync } from 'node:fs';
import seedrandom from 'seedrandom';

export interface LogRow {
  readonly seconds: number;
  readonly speedRpm: number;
  readonly torqueNm: number;
}

const START = Date.UTC(2024, 2, 5, 22);
const STEP_SECONDS = 0.01;
const ROWS_PER_WRITE = 10_000;

/** Whatever its length, the log makes the same trips, so every length has nearly the same loss. */
export function* logRows(rowCount: number): Generator<LogRow, void> {
  const random = seedrandom('bench log');
  const noise = (size: number): number => size * (random() + random() + random() - 1.5);
  for (let row = 0; row < rowCount; row++) {
    const x = row / rowCount;
    const speed = Math.max(0, (2000 + 2500 * x) * (0.4 + 0.6 * Math.sin(83 * x)));
    const torque = speed === 0 ? 0 : 4 + 11 * Math.cos(83 * x) + 6 * Math.sin(517 * x);
    yield {
      seconds: row * STEP_SECONDS,
      speedRpm: Number((speed + noise(6)).toFixed(1)),
      torqueNm: Number((torque + noise(0.5)).toFixed(3)),
    };
  }
}

export function writeLog(path: string, rowCount: number): void {
  writeFileSync(path, 'Test bench 2, endurance run\nTimestamp,Speed (rpm),Torque (Nm),Winding (°C),State\n');
  let lines: string[] = [];
  for (const { seconds, speedRpm, torqueNm } of logRows(rowCount)) {
    const stamp = new Date(START + Math.round(1000 * seconds)).toISOString();
    const state = Math.abs(speedRpm) < 10 ? 'standstill' : torqueNm < 0 ? 'braking' : 'driving';
    if (lines.push(`${stamp},${speedRpm},${torqueNm},71.5,${state}\n`) < ROWS_PER_WRITE) continue;
    appendFileSync(path, lines.join(''));
    lines = [];
  }
  appendFileSync(path, lines.join(''));
}
