import { runCli } from './cli.js';

interface Placed {
  message: string;
  hint?: string;
  span: { file: string; line: number };
}

/** Such as `a.http:3 The message. | The hint.` */
export function lineOf({ span, message, hint }: Placed): string {
  return `${span.file}:${span.line} ${message}${hint ? ` | ${hint}` : ''}`;
}

export function warningsOf({ results }: { results: { suites: { warnings: Placed[] }[] } }): string[] {
  return results.suites.flatMap(({ warnings }) => warnings.map(lineOf));
}

/** What `tprun check` finds in a folder, each as `severity file:line`, and all that it prints. */
export async function check(folder: string, args: string[] = []) {
  const { code, output } = await runCli(['check', ...args], { cwd: folder });
  const found = [...output.matchAll(/^\s*(\S+:\d+):\d+:? +(error|warning)/gm)].map(
    ([, place, severity]) => `${severity} ${place}`,
  );
  return { code, output, found };
}
