// Opens the OpenAPI document of a command.

import { isWebAddress } from '../files/relative-path.js';
import type { Problem } from '../model/fault.js';
import type { Options } from '../model/options.js';
import { Contract, type Discretion } from '../openapi/contract.js';
import { loadApi } from '../openapi/document/api.js';
import { downloadWith } from '../openapi/document/download.js';
import { problemsOfApi } from '../openapi/review.js';
import { keptText } from '../run/recording/exchange-record.js';
import type { Session } from './session.js';

const shownLength = 100;

/** A dry run only reads a file, for its mistakes. */
export async function openContract(name: string, options: Options, session: Session): Promise<Contract | undefined> {
  const { secrets, signal } = session;
  if (options.dryRun && isWebAddress(name)) return undefined;
  if (isWebAddress(name)) secrets.addUrl(name);
  const api = await loadApi(name, downloadWith(options, signal));
  if (options.dryRun) return undefined;
  const discretion: Discretion = {
    shown: (text) => keptText(text, shownLength, secrets),
    hide: (secret) => secrets.addCredential(secret),
  };
  return new Contract(api, discretion, [name, options.waitOn ?? ''].filter(isWebAddress));
}

/** `tprun check` sends nothing, so it leaves a document at a URL alone. */
export async function problemsOfDocument(name: string, options: Options): Promise<Problem[]> {
  if (isWebAddress(name)) return [];
  return problemsOfApi(await loadApi(name, downloadWith(options, new AbortController().signal)));
}
