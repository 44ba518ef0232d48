// What to write here for the commands and flags of the tools whose files tprun runs.
import { refuseUsage } from '../model/fault.js';
import type { Arguments, Flag } from './arguments.js';

/** Flags for what tprun always does, or never does. */
export const acceptedFlags: Flag[] = [
  {
    name: 'discover',
    aliases: ['no-logo', 'no-banner', 'no-telemetry', 'pretty-json', 'tree-logging', 'http1.1', 'allow-db'],
    help: '',
  },
  { name: 'log-level', short: 'l', aliases: ['log-file-log-level'], value: '<level>', help: '' },
];

type Advice = [spellings: RegExp, text: string];

const upgrading = 'tprun does not update itself. Install the newer version as you installed this one.';

export const adviceForCurlFlags = "Put '--' before curl's own arguments: tprun import curl -o <folder> -- <arguments>.";

const flagAdvice: Advice[] = [
  [
    /^--report$/,
    'Write --report-html <file> for HTML, --output markdown --output-file <file> for Markdown, or --report-file <file> for JUnit XML.',
  ],
  [/^--export-json$/, 'Write --report-json <file> for the results as JSON.'],
  [
    /^--(?:export|requests-log-file)$/,
    'To keep each request and response, write --verbose --log <file>, or --report-html <file>.',
  ],
  [/^--(?:include-secrets|no-redact)$/, 'Secrets are always hidden. Leave it out.'],
  [/^--upgrade$/, upgrading],
  [/^--temp-path$/, 'tprun needs no such folder. Name what was in it with --env-file and --init-script.'],
  [/^--(?:force|overwrite)$|^-f$/, 'tprun never replaces a file. Delete it first.'],
  [/^--pre-request$/, 'Write --init.'],
  [/^--post-response$/, 'Write --test.'],
  [/^--(?:metrics|datadog)(?:-|$)/, 'tprun exports no metrics. --report-json <file> has the time of each test.'],
  [
    /^--(?:notify|slack|teams)(?:-|$)/,
    'tprun sends no notifications. Let a later step act on its exit code or reports.',
  ],
  [/^--private-env-file$/, 'http-client.private.env.json is found beside the public file, or above the test.'],
  [/^--env-variables$/, 'Write --var name=value.'],
  [/^--private-env-variables$|^-P$/, 'Write --secret name=value.'],
  [/^-L$/, 'Write --verbose to see each exchange.'],
  [/^--(?:connect|socket)-timeout$/, 'Write --timeout, which limits the whole exchange, as in --timeout 10s.'],
];

const commandAdvice: Advice[] = [
  [/^(?:install-skills|skills)$/, "It downloads TeaPie's own guides for coding agents, so run it with TeaPie."],
  [/^export$/, "'tprun --dry-run' shows each request as a curl command."],
  [/^mock$/, 'tprun serves no mocks. Start one for a run with --start <command> --wait-on <url>.'],
  [/^record$/, 'tprun records no traffic, but it runs the .http files that hitspec records.'],
  [/^contract$/, 'To run the files against a provider, write: tprun <folder> --var baseUrl=<url>'],
  [/^(?:upgrade|update)$/, upgrading],
];

/** Here `-r 10` would name a report, and `-d 30s` a folder of tests. */
export function refuseShortLoadFlags({ flags, positionals }: Arguments): void {
  if (!flags.has('stress')) return;
  const report = flags.get('report-file');
  const meansRate = report?.label === '-r' && report.texts.some((text) => /^[\d.]+$/.test(text));
  const meansDuration = flags.get('verbose')?.label === '-d' && positionals.some((word) => /^\d[\d.hms]*$/.test(word));
  if (meansRate) flags.delete('report-file');
  if (!meansRate && !meansDuration) return;
  refuseUsage('In tprun, -d is --verbose and -r is --report-file.', 'For a load test, write --duration and --rate.');
}

const adviceIn = (table: Advice[], written: string): string | undefined =>
  table.find(([spellings]) => spellings.test(written))?.[1];

export const adviceForFlag = (written: string): string | undefined => adviceIn(flagAdvice, written);
export const adviceForCommand = (written: string): string | undefined => adviceIn(commandAdvice, written);
