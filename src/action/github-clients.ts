// The only file that loads GitHub's packages. It is bundled by itself into dist/action/, which the npm package leaves
// out, so it must import nothing else of tprun.
export { group, setOutput, setSecret, summary, warning } from '@actions/core';

export const loadRestClient = () => import('@actions/github');
export const loadArtifactClient = () => import('@actions/artifact');
