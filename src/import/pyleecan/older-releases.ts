/** Files from before pyleecan 1.1, whose rotor slot holds its magnet, in the later form. */
import { InputError } from '../../errors.js';
import { isRecord } from '../../study/check-study.js';
import { Part } from './part.js';

const SLOT_OF_MAGNET: Readonly<Record<string, string>> = {
  MagnetType10: 'SlotM10',
  MagnetType11: 'SlotM11',
  MagnetType12: 'SlotM12',
  MagnetType13: 'SlotM13',
  MagnetType14: 'SlotM14',
};

export function inLaterForm(content: unknown): unknown {
  if (!isRecord(content) || !isRecord(content.rotor) || !isRecord(content.rotor.slot)) return content;
  const { magnet: magnets, ...slot } = content.rotor.slot;
  if (!Array.isArray(magnets)) return content;
  if (magnets.length !== 1 || !isRecord(magnets[0]))
    throw new InputError(
      `rotor.slot.magnet lists ${magnets.length} magnets for a pole. Keep one, and cut it with circumferentialSegments.`,
    );
  const { Hmag, Wmag, Rtop, ...magnet } = magnets[0];
  const kind = new Part(magnet, 'rotor.slot.magnet[0]').lookUp(SLOT_OF_MAGNET);
  // A flat slot's width may be an angle.
  const chord =
    2 * Number(content.rotor.is_internal ? content.rotor.Rext : content.rotor.Rint) * Math.sin(Number(slot.W0) / 2);
  const width = slot.W0_is_rad === true ? { W0: chord, W0_is_rad: false } : {};
  const laterSlot = { ...slot, ...width, __class__: kind, Hmag, Wmag, Rtopm: Rtop };
  return { ...content, rotor: { ...content.rotor, magnet, slot: laterSlot } };
}
