/** Fields carry their units in their names. */
const UNITS: readonly (readonly [RegExp, string])[] = [
  [/WPerCm3$/, 'W/cm³'],
  [/SPerM$/, 'S/m'],
  [/KgPerM3$/, 'kg/m³'],
  [/PercentPerK$/, '%/K'],
  [/OhmM$/, 'Ω·m'],
  [/MPa$/, 'MPa'],
  [/Mm$/, 'mm'],
  [/Nm$/, 'N·m'],
  [/Hz$/, 'Hz'],
  [/Rpm$/, 'rpm'],
  [/Deg$/, '°'],
  [/Kg$/, 'kg'],
  [/[a-z]W$/, 'W'],
  [/[a-z]A$/, 'A'],
  [/[a-z]V$/, 'V'],
  [/[a-z]T$/, 'T'],
  [/[a-z]C$/, '°C'],
  [/Segments$/, 'pieces'],
  [/coilPitch$/, 'slots'],
  [/^segmentationCost$/, 'currency'],
  [/^huangRatio$/, 'w/2δ'],
  [/^huangAxialRatio$/, 'l/2δ'],
];

export function unitOf(name: string): string | undefined {
  return UNITS.find(([pattern]) => pattern.test(name))?.[1];
}

export function withUnit(name: string): string {
  const unit = unitOf(name);
  return unit ? `${name} (${unit})` : name;
}

/** A name in the parts between which a line may break. */
export function partsOf(name: string): string[] {
  return name.split(/(?<=\.)|(?<=[a-z])(?=[A-Z][a-z]{3})/);
}
