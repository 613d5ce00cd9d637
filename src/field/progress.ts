/** A nonlinear field can take seconds, and blocks its thread. This lets a caller follow the work. */
let listener: (() => void) | undefined;

/** `listen` is called each time that this thread has solved the field at one rotor position. It replaces any other. */
export function onPositionSolved(listen: () => void): void {
  listener = listen;
}

export function positionSolved(): void {
  listener?.();
}
