/** Written by scripts/build-kernel.js. */
declare const base64: string;
export default base64;
