// Compiles each kernel to WebAssembly, and writes its bytes, in base 64, as a module that Node, the tests and the report all import.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { compileKernel } from './compile-kernel.js';

const KERNELS = ['src/eddy/kernel', 'src/field/waves/kernel', 'src/field/elements/kernel'];
const SHARED = 'src/math/kernel';

const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);

for (const folder of KERNELS) {
  // Compiling takes seconds, so it is skipped while nothing that it reads has changed.
  const inputs = ['package-lock.json', 'scripts/compile-kernel.js', ...filesIn(SHARED), ...filesIn(folder)];
  const stamp = `// ${inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex')}\n`;
  const output = `${folder}-bytes.js`;
  if (!existsSync(output) || !readFileSync(output, 'utf8').startsWith(stamp)) {
    writeFileSync(output, `${stamp}export default '${Buffer.from(await compileKernel(folder)).toString('base64')}';\n`);
  }
}
