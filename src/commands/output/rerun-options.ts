// Notes in the results what the failures of each file need on the command line to fail again in the same way.
import { dirname, resolve } from 'node:path';
import { isWebAddress, relativePath } from '../../files/relative-path.js';
import { dialects } from '../../model/dialect.js';
import type { Options } from '../../model/options.js';
import type { Plan, PlannedSuite } from '../../model/plan.js';
import { isBroken, type RerunOption, type RunResult, type SuiteResult } from '../../model/result.js';
import { Folders, isInside } from '../../plan/discovery/folders.js';
import { homeOf, markedHomeOf } from '../../plan/discovery/home.js';
import { lanesOf } from '../../plan/lanes/lanes.js';
import { hasOwnPlace } from '../../report/rerun.js';
import { looksRandom } from '../../secrets/common-values.js';
import { isCredentialHeader } from '../../secrets/credential-headers.js';
import { isCredentialName, isDoubtfulName } from '../../secrets/credential-names.js';
import type { Secrets } from '../../secrets/secrets.js';

/** A shell has its own value for these, which must not slip in. */
const shellVariable = /^(?:USER|USERNAME|LOGNAME|PATH|HOME|PWD|HOST|HOSTNAME|LANG|UID|GID|SHELL|TERM|RANDOM|\d.*)$/;

/** `given` are the user's own options: those of a config file are found again. */
export function noteReruns(result: RunResult, plan: Plan, given: Options, secrets: Secrets): void {
  const shared = optionsOf(given, secrets);
  const directory = relativePath(given.workingDirectory, given.root).replace(/^\.$/, '') || undefined;
  const paths = plan.selection?.paths ?? (given.paths.length > 0 ? given.paths : ['.']);
  const reach = new Reach(plan, paths);
  for (const suite of result.suites) {
    const planned = plan.suites[suite.order];
    if (!planned || !suite.tests.some(isBroken)) continue;
    const options = [
      ...(reach.differsFor(planned, suite) ? paths.map((value) => ({ flag: 'within', value })) : []),
      ...(given.noCacheVars && planned.collection.teapieFolder ? [{ flag: 'no-cache-vars' }] : []),
      ...shared,
    ];
    if (directory !== undefined || options.length > 0) suite.rerun = { directory, options };
  }
}

/** Whether a file had other files around it than a run of one of its lines would find. */
class Reach {
  private readonly folders = new Folders();
  private lanes: PlannedSuite[][] | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly paths: string[],
  ) {}

  differsFor(planned: PlannedSuite, result: SuiteResult): boolean {
    const { plan, folders, paths } = this;
    const { suite, collection } = planned;
    const folder = dirname(suite.file);
    const home = homeOf(folder, folders);
    const resolved = paths.map((path) => resolve(plan.options.workingDirectory, path));
    const broken = result.tests.filter(isBroken);
    const isAlone = resolved.every((path) => path === suite.file);
    // The files beside it might give what it lacked.
    if (isAlone) return broken.some(({ failures }) => failures.some(({ kind }) => kind === 'variable'));
    const isHome = resolved.every((path) => path === home || path === suite.file);
    const hasSettings =
      collection.initScripts.length > 0 || [...collection.environments.values()].some(({ size }) => size > 0);
    const mayBeBeside = dialects[suite.dialect].formsCollections && hasSettings && !markedHomeOf(folder, folders);
    const isByLine = broken.every((test) => hasOwnPlace(test, result));
    if (mayBeBeside && !(isHome && isByLine)) return true;

    const isUnfound = (other: PlannedSuite): boolean =>
      other !== planned && !other.isImported && (!isByLine || !isInside(other.suite.file, home));
    if (!plan.suites.slice(0, result.order).some(isUnfound)) return false;
    this.lanes ??= lanesOf(plan.suites, plan.links).map(({ suites }) => suites);
    const lane = this.lanes.find((each) => each.includes(planned)) ?? [];
    return lane.slice(0, lane.indexOf(planned)).some(isUnfound);
  }
}

function optionsOf(given: Options, secrets: Secrets): RerunOption[] {
  const path = (file: string | undefined): string | undefined =>
    file && (isWebAddress(file) ? file : relativePath(file, given.workingDirectory));
  const time = (ms: number | undefined): string | undefined => (ms === undefined ? undefined : `${ms}ms`);
  const texts = {
    env: given.environment,
    'env-file': path(given.envFile),
    config: path(given.config),
    'init-script': path(given.initScript),
    dialect: given.dialect,
    'exclude-tags': given.excludeTags?.join(',') || undefined,
    openapi: path(given.openapi),
    timeout: time(given.timeoutMs),
    'script-timeout': time(given.scriptTimeoutMs),
    delay: time(given.delayMs),
    retries: given.retries?.toString(),
    start: given.start,
    'wait-on': given.waitOn,
    'wait-timeout': time(given.waitTimeoutMs),
    duration: time(given.durationMs),
    rate: given.rate?.toString(),
    vus: given.vus?.toString(),
    'max-vus': given.maxVus?.toString(),
    'ramp-up': time(given.rampUpMs),
    'think-time': time(given.thinkTimeMs),
    threshold: given.thresholds?.join(','),
    profile: given.profile,
    proxy: given.proxy,
    cacert: path(given.cacert),
    cert: path(given.cert),
    key: path(given.key),
    'max-response-size': given.maxResponseBytes?.toString(),
  };
  const switches = {
    stress: given.stress,
    'allow-shell': given.allowShell,
    insecure: given.insecure,
    cookies: given.cookies,
  };
  const withheld = (flag: string, name: string, value?: string): RerunOption => {
    const variable = name
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .replace(/\W/g, '_')
      .toUpperCase();
    return {
      flag,
      value: value && secrets.redact(value),
      variable: shellVariable.test(variable) ? `MY_${variable}` : variable,
    };
  };
  const isPlain = (text: string): boolean => secrets.redact(text) === text && !mayHoldCredential(text);
  const named = (flag: string, name: string, sign: string, value: string, isSecret: boolean): RerunOption =>
    !isSecret && isPlain(value) && looksHarmless(value)
      ? { flag, value: name + sign + value }
      : withheld(flag, name, name + sign);

  return [
    ...Object.entries(texts).flatMap(([flag, value]) =>
      value === undefined ? [] : [isPlain(value) ? { flag, value } : withheld(flag, flag)],
    ),
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? [{ flag }] : [])),
    ...(given.exclude ?? []).map((value) => ({ flag: 'exclude', value })),
    ...[...(given.variables ?? [])].map(([name, value]) => named('var', name, '=', value, soundsSecret(name))),
    ...[...(given.secrets?.keys() ?? [])].map((name) => withheld('secret', name, `${name}=`)),
    ...(given.headers ?? []).map(([name, value]) => {
      const isTemplate = /^(?:\w+ )?\{\{[^{}]*\}\}$/.test(value) && isPlain(value);
      return isTemplate
        ? { flag: 'header', value: `${name}: ${value}` }
        : named('header', name, ': ', value, isCredentialHeader(name) || soundsSecret(name));
    }),
    ...(given.keyPassphrase ? [withheld('key-passphrase', 'key-passphrase')] : []),
  ];
}

function soundsSecret(name: string): boolean {
  return isCredentialName(name) || isDoubtfulName(name) || /key|auth|pin$/i.test(name);
}

/** In a URL or a command: a user, a query, a credential's name before a value, or what no shell line can hold. */
function mayHoldCredential(text: string): boolean {
  const names = Array.from(text.matchAll(/([\w-]+)=|--([\w-]+) /g), (match) => match[1] ?? match[2] ?? '');
  return /:\/\/[^/\s]*@|:\/\/\S*\?|[\p{Cc}\p{Cf}\\]/u.test(text) || names.some(soundsSecret);
}

/** A value that nobody marked as secret may still be one, and a summary is read more widely than a log. */
function looksHarmless(value: string): boolean {
  const words = value.replace(/^\w+:\/\/[^/]*/, '').split(/[\s/,]+/);
  return value.length <= 200 && words.every((word) => word.length < 20 && !looksRandom(word));
}
