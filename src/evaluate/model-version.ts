/**
 * The version of the loss model. It rises whenever a correction changes results. Runs store it, so that figures of two
 * models never meet in one front.
 */
export const MODEL_VERSION = 2;
