/** A direct simulation of a two-level bridge: every edge is found by bisection against the triangular carrier. */
export function simulateBridge({ legs, index, modulation, pulses, periods, lead = 0 }) {
  const reference = (leg, x) => {
    const all = Array.from({ length: legs }, (_, m) => index * Math.cos(x + lead - (2 * Math.PI * m) / legs));
    return all[leg] - (modulation === 'sine' ? 0 : (Math.max(...all) + Math.min(...all)) / 2);
  };
  const span = 2 * Math.PI * periods;
  const half = span / (2 * pulses);
  const edges: any[] = [];
  for (let leg = 0; leg < legs; leg++) {
    for (let slope = 0; slope < 2 * pulses; slope++) {
      const rising = slope % 2 === 0;
      let [early, late] = [0, 1];
      for (let step = 0; step < 45; step++) {
        const share = (early + late) / 2;
        const carrier = rising ? 2 * share - 1 : 1 - 2 * share;
        if (reference(leg, (slope + share) * half) > carrier === rising) early = share;
        else late = share;
      }
      edges.push({ leg, x: (slope + early) * half, jump: rising ? -2 : 2 });
    }
  }
  edges.sort((a, b) => a.x - b.x);

  /** Amplitude of one order and sequence of the phase voltages, in units of half the DC link. */
  const amplitude = (order, sequence) => {
    let [re, im] = [0, 0];
    for (const { leg, x, jump } of edges) {
      const angle = order * x - (sequence * 2 * Math.PI * leg) / legs;
      re += jump * Math.cos(angle);
      im += jump * Math.sin(angle);
    }
    return (2 * Math.hypot(re, im)) / (order * span * legs);
  };

  let meanSquare = 0;
  const levels = new Array(legs).fill(1);
  edges.forEach(({ leg, x, jump }, i) => {
    levels[leg] += jump;
    const star = levels.reduce((a, b) => a + b) / legs;
    const width = (edges[i + 1]?.x ?? x) - x;
    meanSquare += (width * levels.reduce((total, level) => total + (level - star) ** 2, 0)) / (legs * span);
  });
  return { amplitude, meanSquare };
}
