/** Designs far from the baseline, on which a condensed cycle is checked. Its weights are not fitted to them. */
import { attempt } from '../../errors.js';
import type { Design } from '../../evaluate/types.js';
import { resolveDesign } from '../../study/resolve.js';

const FINE = { across: 6, along: 16 };
/** A copper screen's loss is limited by inductance, where small pieces' is limited by resistance. */
const COPPER_S_PER_M = 5.8e7;
/** A cycle that weakens the field runs at the voltage limit, which another design would cross. */
const HEADROOM = 1.05;

/** By name. A design is undefined if the machine has no room for it. */
export function trialDesigns({ machine, operatingPoints, model }: Design): [string, Design | undefined][] {
  const { magnet, sleeve = [], airGapMm } = machine;
  const isFine = magnet.circumferentialSegments * magnet.axialSegments >= (FINE.across * FINE.along) / 2;
  const [circumferentialSegments, axialSegments] = isFine ? [1, 1] : [FINE.across, FINE.along];
  // The sleeve takes its room from the gap, so that flux and voltage stay.
  const screen = { thicknessMm: airGapMm / 3, conductivitySPerM: COPPER_S_PER_M };
  const changes = {
    [`magnets cut ${circumferentialSegments} × ${axialSegments}`]: {
      magnet: { ...magnet, circumferentialSegments, axialSegments, glueLineMm: 0 },
    },
    // Buried magnets need no sleeve, and one would have every nonlinear field solved again.
    ...((!machine.buried || [sleeve].flat().length > 0) && {
      'a copper sleeve': { airGapMm: airGapMm - screen.thicknessMm, sleeve: [sleeve, screen].flat() },
    }),
  };
  const points = operatingPoints.map(({ inverter, ...point }) =>
    inverter ? { ...point, inverter: { ...inverter, dcLinkV: HEADROOM * inverter.dcLinkV } } : point,
  );
  return Object.entries(changes).map(([name, change]) => {
    const design = attempt(() =>
      resolveDesign({
        machine: { ...machine, ...change },
        operatingPoints: operatingPoints.slice(0, 1).map((point) => ({ ...point, weight: 1 })),
        model,
      }),
    );
    return [name, design && { ...design, operatingPoints: points }];
  });
}
