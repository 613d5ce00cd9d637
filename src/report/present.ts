import type { Presenter } from '../run/conclude.js';
import { FILES } from '../run/folder.js';
import { reportOf } from './html.js';

export const present: Presenter = (run) => ({ [FILES.report]: reportOf(run) });
