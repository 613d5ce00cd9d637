import { changed, reference } from '../support.js';

/** A design of steel.json, with reaction field and ends, and some fields changed by path. */
export function steelCase(name, changes = {}): any {
  const { design } = reference('steel').find((each) => each.name.startsWith(name));
  return changed({ ...design, model: {} }, changes);
}

/** The same design in a steel whose relative permeability stays at 80,000. */
export function withPermeableSteel(design): any {
  const { statorRadiusMm: radius, rotor, slot } = design.machine;
  const statorYokeMm = rotor === 'outer' ? (radius - slot.depthMm) / 2 : radius / 3;
  const bhCurve = [
    [0, 0],
    [1, 0.1],
    [100, 10],
  ];
  return { ...design, machine: { ...design.machine, iron: { bhCurve, statorYokeMm, rotorYokeMm: radius / 3 } } };
}

export const at = (design, point): any => ({ ...design, operatingPoints: [point] });
