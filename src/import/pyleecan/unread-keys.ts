/** Names the keys of a file that the import never looked at, so that none changes the machine in silence. */
import { isRecord } from '../../study/check-study.js';
import { quoted } from '../study-text.js';

/** Keys that are known to leave the field and the rotor's loss as they are. */
const HARMLESS = new Set(
  [
    // Labels and book-keeping.
    '__class__ __save_date__ __version__ name desc path label logger_name type_machine is_stator prop_dict point_ref',
    // What lies outside the laminations.
    'frame shaft Lewout end_winding conductor',
    // Properties for heat, stress, price and iron loss. The import is at 20 °C, and a given remanence overrules Hc.
    'HT eco struct elec is_isotropic LossData Wlam ModelBH mat_void',
    // They turn or mirror the winding, reorder a slot's layers, or repeat what its matrix says.
    'Nslot_shift_wind is_reverse_wind is_reverse_layer is_change_layer is_permute_B_C per_a is_aper_a',
    'Ntcoil Nlayer coil_pitch wind_begin_index wind_end_index type_line_wind',
    // The width of cooling ducts, whose number is read.
    'Wrvd',
  ].flatMap((keys) => keys.split(' ')),
);
const MOST_NAMED = 20;

/** Null, 0, false and an empty list are how pyleecan says that a feature is absent. */
const isSet = (value: unknown): boolean =>
  typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);

function unreadIn(value: unknown, path: string, read: ReadonlySet<string>): string[] {
  if (read.has(`${path}.*`)) return [];
  if (Array.isArray(value)) return value.flatMap((item, i) => unreadIn(item, `${path}[${i}]`, read));
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, field]) => {
    if (HARMLESS.has(key) || !isSet(field)) return [];
    const place = path === '' ? key : `${path}.${key}`;
    return read.has(place) ? unreadIn(field, place, read) : [place];
  });
}

export function noteUnreadKeys(content: unknown, read: ReadonlySet<string>, notes: string[]): void {
  const keys = unreadIn(content, '', read);
  if (keys.length === 0) return;
  const more = keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : '';
  notes.push(
    `NOT READ, though they may change the result: ${keys.slice(0, MOST_NAMED).map(quoted).join(', ')}${more}.`,
  );
}
