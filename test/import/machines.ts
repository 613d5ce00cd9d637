import { importMachine } from '../../src/import/pyleecan/machine.js';

const iron = { name: 'steel', mag: { mur_lin: 2000 } };

/** A 12-slot, 10-pole pyleecan machine with a bore radius of 50 mm and a rotor core of 45 mm, changed by path. */
export function pyleecan(changes = {}): any {
  const machine = structuredClone({
    __class__: 'MachineSIPMSM',
    name: 'trial',
    stator: {
      __class__: 'LamSlotWind',
      is_internal: false,
      Rint: 0.05,
      Rext: 0.09,
      L1: 0.08,
      mat_type: { ...iron },
      slot: { __class__: 'SlotW22', Zs: 12, W0: 0.1, H0: 0.002, W2: 0.3, H2: 0.016 },
      winding: { __class__: 'Winding', p: 5, qs: 3, Nlayer: 2, coil_pitch: 1, Ntcoil: 10, Npcp: 1 },
    },
    rotor: {
      __class__: 'LamSlotMag',
      is_internal: true,
      Rint: 0.01,
      Rext: 0.045,
      L1: 0.08,
      mat_type: { ...iron },
      slot: { __class__: 'SlotM11', Zs: 10, W0: 0.5, H0: 0, W1: 0.5, H1: 0.004 },
      magnet: {
        type_magnetization: 0,
        Lmag: 0.95,
        mat_type: {
          mag: { Brm20: 1.2, mur_lin: 1.04, alpha_Br: -0.001 },
          elec: { rho: 1.5e-6 },
          struct: { rho: 7600 },
        },
      },
    },
  });
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split('.');
    keys.slice(0, -1).reduce((part, key) => part[key], machine)[keys.at(-1)] = value;
  }
  return machine;
}

export const imported = (changes = {}): any => importMachine(pyleecan(changes));

/** A slot of this class, with its lengths given in mm. */
export function slotOf(kind, Zs, lengthsMm, others = {}) {
  const lengths = Object.entries<number>(lengthsMm).map(([key, mm]) => [key, mm / 1000]);
  return { __class__: kind, Zs, ...Object.fromEntries(lengths), ...others };
}

/** The stator inside, with a radius of 50 mm, and the rotor's core at 55 mm. */
export const OUTER_ROTOR = {
  'stator.is_internal': true,
  'stator.Rext': 0.05,
  'stator.Rint': 0.01,
  'rotor.is_internal': false,
  'rotor.Rint': 0.055,
  'rotor.Rext': 0.065,
};
