/** Written by scripts/build-kernel.js. */
declare const bytes: Uint8Array<ArrayBuffer>;
export default bytes;
