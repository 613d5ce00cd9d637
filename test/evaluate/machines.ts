import fc from 'fast-check';

const between = (min, max) => fc.integer({ min: 0, max: 1000 }).map((i) => min * (max / min) ** (i / 1000));

/** Plausible machines of many kinds, at one operating point. */
export const designs = fc
  .record({
    counts: fc.constantFrom(
      [18, 8, 3],
      [12, 10, 3],
      [9, 6, 3],
      [24, 4, 3],
      [12, 2, 3],
      [48, 8, 3],
      [24, 22, 3],
      [20, 18, 5],
      [6, 4, 3],
    ),
    outer: fc.boolean(),
    radius: between(30, 120),
    gap: between(0.5, 2.5),
    opening: between(0.08, 0.5),
    open: fc.boolean(),
    thickness: between(2, 9),
    arc: between(0.65, 1),
    radial: fc.boolean(),
    across: fc.constantFrom(1, 2, 3, 5, 12),
    along: fc.constantFrom(1, 4, 20),
    sleeve: fc.option(between(1e4, 6e7), { freq: 2, nil: undefined }),
    hub: fc.option(between(1, 1000), { freq: 2, nil: undefined }),
    speed: between(500, 20000),
    current: fc.constantFrom(0, 20, 60),
    angle: fc.constantFrom(0, 40, 180),
    ripple: fc.option(between(2000, 50000), { freq: 2, nil: undefined }),
  })
  .map(({ counts: [slots, poles, phases], ...m }): any => {
    const depth = 0.4 * m.radius;
    const pitch = (radius) => (2 * Math.PI * radius) / slots;
    const middle = m.radius + (m.outer ? -depth : depth) / 2;
    return {
      machine: {
        slots,
        poles,
        rotor: m.outer ? 'outer' : 'inner',
        statorRadiusMm: m.radius,
        airGapMm: m.gap,
        stackLengthMm: 100,
        slot: {
          openingMm: m.opening * pitch(m.radius),
          openingDepthMm: m.open ? 0 : 1,
          depthMm: depth,
          toothWidthMm: (m.open ? 1 - m.opening : 0.45) * pitch(middle),
        },
        winding: { phases, turnsPerCoil: 8 },
        magnet: {
          thicknessMm: m.thickness,
          arcFraction: m.arc,
          magnetisation: m.radial ? 'radial' : 'parallel',
          remanenceT: 1.2,
          relativePermeability: 1.05,
          resistivityOhmM: 1.4e-6,
          circumferentialSegments: m.across,
          axialSegments: m.along,
        },
        sleeve: m.sleeve && { thicknessMm: 0.5, conductivitySPerM: m.sleeve },
        hub: m.hub && { conductivitySPerM: 5e6, relativePermeability: m.hub },
      },
      operatingPoints: [
        {
          speedRpm: m.speed,
          currentPeakA: m.current,
          currentAngleDeg: m.angle,
          harmonics: m.ripple ? [{ frequencyHz: m.ripple, sequence: 'negative', peakA: 1 }] : [],
        },
      ],
    };
  });
