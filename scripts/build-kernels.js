// Compiles each kernel to WebAssembly, and writes its bytes, in base 64, as a module that Node, the tests and the report all import.
import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const KERNELS = ['src/eddy/kernel', 'src/field/waves/kernel', 'src/field/elements/kernel'];
const SHARED = 'src/math/kernel';
const FLAGS =
  '-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort= --initialMemory 32'.split(' ');

async function compile(folder) {
  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  let bytes;
  const { error, stderr } = await asc.main([`${folder}/index.ts`, '--outFile', 'kernel.wasm', ...FLAGS], {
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

const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);

for (const folder of KERNELS) {
  // Compiling takes seconds, so it is skipped while nothing that it reads has changed.
  const inputs = ['package-lock.json', 'scripts/build-kernels.js', ...filesIn(SHARED), ...filesIn(folder)];
  const stamp = `// ${inputs.reduce((hash, file) => hash.update(readFileSync(file)), createHash('sha256')).digest('hex')}\n`;
  const output = `${folder}-bytes.js`;
  if (!existsSync(output) || !readFileSync(output, 'utf8').startsWith(stamp)) {
    writeFileSync(output, `${stamp}export default '${Buffer.from(await compile(folder)).toString('base64')}';\n`);
  }
}
