// GitHub's packages. This file is bundled by itself into dist/action/, which the npm package leaves out, and `clients`
// is handed to the Action as it starts. So other files import only the type, and this one imports none of them.
import { group, setOutput, setSecret, summary, warning } from '@actions/core';

export const clients = {
  core: { group, setOutput, setSecret, summary, warning },
  loadRest: () => import('@actions/github'),
  loadArtifact: () => import('@actions/artifact'),
};

export type GitHubClients = typeof clients;
