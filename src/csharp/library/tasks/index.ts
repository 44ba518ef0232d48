import type { Type } from '../../runtime/declarations.js';
import { cancellationTypes } from './cancellation.js';
import { stopwatchType } from './stopwatch.js';
import { taskMemberTypes } from './task-members.js';
import { threadTypes } from './threads.js';

export const taskTypes: Type[] = [...taskMemberTypes, ...cancellationTypes, ...threadTypes, stopwatchType];
