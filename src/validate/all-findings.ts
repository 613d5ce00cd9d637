import { angladaFindings } from './anglada.js';
import type { Finding } from './finding.js';
import { finiteElementFindings } from './finite-elements.js';
import { huangFindings } from './huang.js';
import { motorCadFindings } from './motor-cad.js';
import { nairFindings } from './nair.js';
import { polinderFindings } from './polinder.js';
import { pyleecanFindings } from './pyleecan-machines.js';
import { wangFindings } from './wang.js';

/** Recomputes every published and finite-element figure that the model is held to. */
export function allFindings(): Finding[] {
  return [
    wangFindings,
    nairFindings,
    huangFindings,
    polinderFindings,
    angladaFindings,
    pyleecanFindings,
    motorCadFindings,
    finiteElementFindings,
  ].flatMap((findings) => findings());
}
