// Compiles src/eddy/kernel to WebAssembly, and writes its bytes, in base 64, as a module that Node, the tests and the report all import.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const OUTPUT = 'src/eddy/kernel-bytes.js';
const FLAGS =
  '-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort= --initialMemory 256'.split(' ');

async function compile() {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let bytes;
  const { error, stderr } = await asc.main(['src/eddy/kernel/index.ts', '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_, contents) => (bytes = contents),
    transforms: [
      {
        // Node 20 never inlines WebAssembly, and a call costs more than a complex product.
        afterCompile(module) {
          binaryen.setAlwaysInlineMaxSize(120);
          module.runPasses(['inlining-optimizing']);
        },
      },
    ],
  });
  if (error) throw new Error(stderr.toString(), { cause: error });
  return bytes;
}

// Compiling takes seconds, so it is skipped while nothing that it reads has changed.
const inputs = [
  'package-lock.json',
  'scripts/build-kernel.js',
  ...readdirSync('src/eddy/kernel').map((name) => `src/eddy/kernel/${name}`),
];
const stamp = `// ${inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex')}\n`;
if (!existsSync(OUTPUT) || !readFileSync(OUTPUT, 'utf8').startsWith(stamp)) {
  writeFileSync(OUTPUT, `${stamp}export default '${Buffer.from(await compile()).toString('base64')}';\n`);
}
