const FLAGS =
  '-O3 --runtime stub --enable simd --noAssert --uncheckedBehavior always --use abort= --initialMemory 32'.split(' ');

/** The WebAssembly of the AssemblyScript in a folder's index.ts. */
export async function compileKernel(folder) {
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
