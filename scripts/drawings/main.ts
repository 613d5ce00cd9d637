/** `npm run drawings` writes the manual's drawings. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { svgOf } from './sheet.js';
import { FOLDER, sheets } from './sheets.js';

for (const [name, sheet] of Object.entries(sheets())) writeFileSync(join(FOLDER, name), svgOf(sheet));
