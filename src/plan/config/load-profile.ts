// `--profile`: the settings of a load test, from `stress.profiles` in `hitspec.yaml`.
import { messageOf, refuseUsage } from '../../model/fault.js';
import type { Options } from '../../model/options.js';
import type { Json } from '../../model/value.js';
import { readRate, readUsers } from '../../text/load-quantities.js';
import { choiceHint } from '../../text/nearest.js';
import { readDuration, readMilliseconds, readTimeLimit } from '../../text/quantities.js';
import { type Config, mappingOf, scalarOf } from './hitspec-config.js';

/** To hitspec, a count of zero is one that is not set. */
const readers = new Map<string, (text: string) => Partial<Options>>([
  ['duration', (text) => ({ durationMs: readTimeLimit(text) })],
  ['rate', (text) => (text === '0' ? {} : { rate: readRate(text) })],
  ['vus', (text) => (text === '0' ? {} : { vus: readUsers(text) })],
  ['maxVUs', (text) => (text === '0' ? {} : { maxVus: readUsers(text) })],
  ['rampUp', (text) => ({ rampUpMs: readDuration(text, 's') })],
  ['thinkTime', (text) => ({ thinkTimeMs: readMilliseconds(text) })],
]);

/** The user's own options win. */
export function withProfile(options: Options, name: string, config: Config | undefined): Options {
  if (!config) refuseUsage(`There is no hitspec.yaml to take the profile '${name}' from.`, 'Name it with --config.');
  const names = config.readProfiles(Object.keys);
  if (!names.includes(name)) {
    const hint = names.length > 0 ? choiceHint(name, names, 'profiles') : "It has nothing under 'stress.profiles'.";
    refuseUsage(`The config file has no profile '${name}'.`, hint);
  }
  const profile = config.readProfiles((profiles) => readProfile(name, profiles[name]));
  if (options.rate !== undefined) delete profile.vus;
  if ((options.vus ?? profile.vus) !== undefined) {
    delete profile.rate;
    delete profile.maxVus;
  }
  return { ...profile, ...options };
}

function readProfile(name: string, json: Json | undefined): Partial<Options> {
  const profile: Partial<Options> = {};
  for (const [key, value] of Object.entries(mappingOf(json, `The profile '${name}'`))) {
    try {
      Object.assign(profile, key === 'thresholds' ? { thresholds: thresholdsOf(value) } : readSetting(key, value));
    } catch (error) {
      refuseUsage(`'${key}' of the profile '${name}': ${messageOf(error)}`);
    }
  }
  return profile;
}

function readSetting(key: string, value: Json): Partial<Options> {
  const read = readers.get(key) ?? refuseUsage(`It is not one of ${[...readers.keys(), 'thresholds'].join(', ')}.`);
  const text = scalarOf(value, key);
  return text === '' ? {} : read(text);
}

function thresholdsOf(json: Json): string[] {
  return Object.entries(mappingOf(json, 'It')).map(([metric, value]) => {
    const limit = scalarOf(value, metric).trim();
    return metric + (/^[<>]/.test(limit) ? '' : /^(?:rps|rate)$/i.test(metric) ? '>' : '<') + limit;
  });
}
