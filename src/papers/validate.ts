import type { Finding } from './finding.js';
import { angladaFindings } from './validate-anglada.js';
import { finiteElementFindings } from './validate-finite-elements.js';
import { huangFindings } from './validate-huang.js';
import { nairFindings } from './validate-nair.js';
import { polinderFindings } from './validate-polinder.js';
import { wangFindings } from './validate-wang.js';

/** Recomputes every published and finite-element figure that the model is held to. */
export function allFindings(): Finding[] {
  return [wangFindings, nairFindings, huangFindings, polinderFindings, angladaFindings, finiteElementFindings].flatMap(
    (findings) => findings(),
  );
}
