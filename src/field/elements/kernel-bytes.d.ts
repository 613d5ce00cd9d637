/** Written by scripts/build-kernels.js. */
declare const base64: string;
export default base64;
