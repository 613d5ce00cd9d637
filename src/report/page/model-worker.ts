/** The thread in which the page's loss model runs. The build puts this script inside the page's own. */
import { InputError, messageOf } from '../../errors.js';
import { JOBS, type Reply, type Request } from './model-jobs.js';

function answer({ job, input }: Request): Reply {
  try {
    return { output: JOBS[job](input as never) };
  } catch (error) {
    return { problems: error instanceof InputError ? error.problems : [`The model failed: ${messageOf(error)}`] };
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => postMessage(answer(data)));
