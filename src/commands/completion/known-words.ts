// The words for shell completion that are the same in every project.
import { sources } from '../../import/sources.js';

export { testExtensions } from '../../formats/file-names.js';
export { scriptExtensions } from '../../plan/discovery/sibling-scripts.js';

export const importSources = sources.map(({ name }) => name);
