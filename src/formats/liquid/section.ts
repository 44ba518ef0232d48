// Reads request text that may be a Liquid template.
import type { CaseTemplate, Expansion } from '../../model/case-template.js';
import { Fault, type Problem, toFault } from '../../model/fault.js';
import { namesGivenBy } from '../../model/references.js';
import { type Snippet, spanAt } from '../../model/span.js';
import type { Request } from '../../model/suite.js';
import type { FileContext, Section } from '../file-context.js';
import { readRequests } from '../http/section.js';
import { refuse } from '../problems.js';
import { type Expanded, expand } from './expansion.js';
import { compile } from './expressions.js';
import { placementOf } from './intent.js';
import { rootOf } from './names.js';
import { TemplateScope } from './scope.js';
import { liquidWords, type Tag, tagsIn, unclosedTagIn } from './tags.js';
import { spanOf, type Tree, treeOf } from './tree.js';

const setting = /^[ \t]*(?:#|\/\/)[ \t]*@liquid(?![\w-])(.*)$/gm;
const choices = "Add '# @liquid on' to run the tags, or '# @liquid off' to send them as text.";

export function readTemplateSection(written: Snippet, context: FileContext, isTeaPie: boolean): Section {
  const { source, mode } = withoutSetting(written, context);
  const asText = (): Section => ({ requests: readRequests(source, context) });
  const tags = tagsIn(source.text);
  const unclosed = unclosedTagIn(source.text);
  if (unclosed !== undefined) {
    tags.push({ start: unclosed, end: unclosed + 2, word: 'if', argument: '', trimsBefore: false, trimsAfter: false });
  }
  const first = tags.find(({ word }) => liquidWords.has(word)) ?? tags[0];
  if (mode === 'off' || !first) return asText();

  const tree = checkedTree(source);
  const placement =
    mode === 'on' ? 'structure' : placementOf(source, tags, tree instanceof Fault ? [] : tree.blocks, context);
  if (placement === 'comment') return asText();
  if (placement !== 'structure' && (!isTeaPie || tree instanceof Fault)) {
    const reason = isTeaPie && tree instanceof Fault ? tree : undefined;
    if (isTeaPie || liquidWords.has(first.word)) context.problems.add(leftAsText(source, first, reason));
    return asText();
  }
  try {
    if (tree instanceof Fault) throw tree;
    return planned(tree, context, placement === 'body' ? first : undefined);
  } catch (thrown) {
    context.problems.caught(thrown, spanOf(source, first));
    return { requests: [] };
  }
}

/** The line becomes an empty comment of the same length, so that no place moves. */
function withoutSetting(source: Snippet, { problems }: FileContext): { source: Snippet; mode: string | undefined } {
  let mode: string | undefined;
  const text = source.text.replace(setting, (line, value: string, offset: number) => {
    mode = value.trim();
    if (mode !== 'on' && mode !== 'off')
      problems.error(spanAt(source, offset, line.length), "@liquid takes 'on' or 'off'.");
    return '#'.padEnd(line.length);
  });
  return { source: { ...source, text }, mode };
}

/** Finds the mistakes in branches that may never be taken, too. */
function checkedTree(source: Snippet): Tree | Fault {
  try {
    const tree = treeOf(source);
    for (const expression of tree.expressions) {
      try {
        compile(expression.text);
      } catch (thrown) {
        refuse(spanOf(source, expression), toFault(thrown).message);
      }
    }
    return tree;
  } catch (thrown) {
    return toFault(thrown, source.span);
  }
}

function leftAsText(source: Snippet, tag: Tag, reason?: Fault): Problem {
  const message = `The template tags here are left as text.${reason ? ` ${reason.message}` : ''}`;
  return { severity: 'warning', message, span: reason?.details.span ?? spanOf(source, tag), hint: choices };
}

/** `doubted` is the first tag of a template that may be meant for the server. */
function planned(tree: Tree, context: FileContext, doubted: Tag | undefined): Section {
  const { source } = tree;
  const forecast = expand(tree, context);
  const { requests, rendering } = forecast;
  context.variables.push(...forecast.variables);
  context.imports.push(...forecast.imports);
  context.globalScripts.push(...forecast.globalScripts);
  if (tree.reads.length === 0) {
    for (const problem of forecast.problems) context.problems.add(problem);
    const expandAgain: CaseTemplate<Request>['expand'] = (_, selected) =>
      expansionOf({ ...forecast, requests: selected, problems: [] });
    return { requests, template: { buildsNames: false, expand: expandAgain } };
  }

  // The rest may be the forecast's own doing. The run reports what is real.
  const isSure = ({ span }: Problem): boolean =>
    !rendering.hasGuessed && !/\{[{%]/.test(source.text.split('\n')[span.line - source.span.line] ?? '');
  for (const problem of forecast.problems.filter(isSure)) context.problems.add(problem);
  markAsForecast(forecast, tree);
  const forecastSkips = new Map(requests.map((request) => [request, request.skip]));
  const template: CaseTemplate<Request> = {
    buildsNames: rendering.output.buildsNames,
    expand(values, selected) {
      const scope = new TemplateScope(values);
      const isForServer = doubted && !tree.reads.some(({ path }) => scope.knows(path));
      const expansion = isForServer ? unexpanded(source, context, doubted) : expansionOf(expand(tree, context, values));
      if (!isForServer) expansion.problems.push(...readTooEarly(tree, expansion.requests, scope));
      return { ...expansion, requests: asSelected(expansion.requests, forecastSkips, selected) };
    },
  };
  return { requests, template };
}

/** Gives `check`, selection and lanes what they go by: the names that are read, and a stand-in for each value. */
function markAsForecast({ requests, rendering }: Expanded, { source, reads }: Tree): void {
  const placeholders = source.text.match(/\{\{ ?[\w.-]+ ?\}\}/g) ?? [];
  const names = [...new Set([...reads.map(({ path }) => `{{${path}}}`), ...placeholders])];
  const templateReads = [{ text: names.join(' '), span: source.span }];
  const standIns = [...rendering.output.unknown].map((name) => ({
    name,
    value: { text: `\\{{${name}}}`, span: source.span },
  }));
  // A condition may ask whether a variable is set, but a source must be.
  for (const read of reads.filter(({ isSource }) => isSource)) {
    standIns.push({ name: `for ${read.path}`, value: { text: `{{${read.path}}}`, span: spanOf(source, read) } });
  }
  for (const request of requests) {
    request.templateReads = templateReads;
    if (standIns.length > 0) request.variables = [...standIns, ...(request.variables ?? [])];
  }
}

function expansionOf({ rendering: { output, notes }, requests, problems }: Expanded): Expansion<Request> {
  return {
    requests,
    problems,
    notes,
    data: output.data,
    secrets: output.secrets,
    text: () => output.withData(output.text),
  };
}

/** Such a name is false in a condition, which would drop requests without a word. */
function readTooEarly({ source, reads }: Tree, requests: Request[], scope: TemplateScope): Problem[] {
  const given = new Set(requests.flatMap(namesGivenBy));
  return reads
    .filter(({ path }) => given.has(rootOf(path)) && !scope.knows(path))
    .map((read) => ({
      severity: 'warning',
      message: `'${read.path}' has no value yet, since a template is expanded before the requests of its case are sent.`,
      span: spanOf(source, read),
      hint: "Use '# @if', or move the request that gives it to an earlier case.",
    }));
}

function unexpanded(source: Snippet, context: FileContext, tag: Tag): Expansion<Request> {
  const reason = new Fault('variable', 'None of the names in them has a value.');
  const requests = readRequests(source, context.draft());
  return {
    requests,
    problems: [leftAsText(source, tag, reason)],
    notes: [],
    data: new Map(),
    secrets: [],
    text: () => source.text,
  };
}

/** What the plan has decided for a line of the forecast holds for each request that comes from that line. */
function asSelected(
  requests: Request[],
  forecastSkips: Map<Request, string | undefined>,
  selected: Request[],
): Request[] {
  const forecastLines = new Set([...forecastSkips.keys()].map(({ span }) => span.line));
  const byLine = new Map(selected.map((request) => [request.span.line, request]));
  return requests.filter((request) => {
    const planned = byLine.get(request.span.line);
    if (planned?.skip !== undefined && planned.skip !== forecastSkips.get(planned)) request.skip ??= planned.skip;
    return planned !== undefined || !forecastLines.has(request.span.line);
  });
}
