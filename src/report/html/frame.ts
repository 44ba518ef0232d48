// What the report and the page of coverage have around their content.
import { createHash } from 'node:crypto';
import type { RunResult } from '../../model/result.js';
import { timeText } from '../parts/figures.js';
import { text } from './markup.js';
import { style } from './style.js';

/** What a page adds to the shared style and script. A script is text because a bundler would rewrite a function. */
export interface Extras {
  style: string;
  script: string;
}

const sharedScript = `
const one = (selector) => document.querySelector(selector);
one('#theme').onclick = () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
};
one('#theme').hidden = false;
`;

export const themeButton = '<button id="theme" hidden>Light / dark</button>';

export function* framed(title: string, extras: Extras[], content: Iterable<string>): Iterable<string> {
  const script = sharedScript + extras.map((extra) => `{${extra.script}}`).join('\n');
  const hash = createHash('sha256').update(script).digest('base64');
  yield `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${text(title)} · tprun</title>
<style>${style}${extras.map((extra) => extra.style).join('')}</style></head><body>\n`;
  yield* content;
  yield `<script>${script}</script></body></html>\n`;
}

/** Which run this was. */
export function runFacts({ environment, shard, startedAt }: RunResult): (string | undefined)[] {
  return [
    environment && `environment ${environment}`,
    shard && `shard ${shard.index}/${shard.count}`,
    timeText(startedAt),
  ];
}

export function factsLine(facts: (string | undefined)[]): string {
  return `<p class="facts"><b>tprun</b> · ${text(facts.filter(Boolean).join(' · '))}</p>`;
}
