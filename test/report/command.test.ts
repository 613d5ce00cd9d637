import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, optimise, readText, studyFolder } from '../support.js';

describe('optimise report', () => {
  it("writes a run's own report again from run.json alone", async () => {
    const folder = studyFolder({ algorithm: '{ populationSize: 4, generations: 2 }' });
    await optimise(['study.ts', '--out', 'out', '--workers', '1'], folder);
    const bare = folderWith({ 'run.json': readText(folder, 'out/run.json') });
    rmSync(join(folder, 'study.ts'));
    expect((await optimise(['report', bare])).code).toBe(0);
    expect(readText(bare, 'report.html') === readText(folder, 'out/report.html')).toBe(true);
  });

  it('refuses a folder that holds no run', async () => {
    const { code, stderr } = await optimise(['report', 'nowhere'], folderWith());
    expect(code).toBe(2);
    expect(stderr).toContain('nowhere holds no run.json');
  });
});
