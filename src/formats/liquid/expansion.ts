// Splits an expanded template into requests.
import type { TemplateValues } from '../../model/case-template.js';
import { Fault, type Problem } from '../../model/fault.js';
import { limits } from '../../model/limits.js';
import { type Snippet, wholeFile } from '../../model/span.js';
import type { Definition, Request, Script } from '../../model/suite.js';
import type { FileContext } from '../file-context.js';
import { readRequests } from '../http/section.js';
import { hintInTurn, Rendering } from './render.js';
import { TemplateScope } from './scope.js';
import type { Tree } from './tree.js';
import { WayBack } from './way-back.js';

export interface Expanded {
  rendering: Rendering;
  requests: Request[];
  /** The `@name = value` lines that no tag has a say in. */
  variables: Definition[];
  imports: Snippet[];
  globalScripts: Script[];
  problems: Problem[];
}

/** Without `values`, it is a forecast. */
export function expand(tree: Tree, file: FileContext, values?: TemplateValues): Expanded {
  const rendering = new Rendering(tree, new TemplateScope(values));
  const wayBack = new WayBack(tree.source, rendering.output);
  const context = file.draft({ repeatedName: 'latest' }, (line) => wayBack.lineOf(line));
  const read = readRequests(wholeFile(tree.source.span.file, rendering.output.text), context);
  const excess = read[limits.templateRequests];
  if (excess) {
    const message = `The template gives more than ${limits.templateRequests} requests, which is the limit.`;
    throw new Fault('limit', message, { span: wayBack.move(excess.span), hint: "For a long table, use '# @rows'." });
  }

  const scripts = read.flatMap(({ before = [], after = [] }) => [...before, ...after]);
  for (const { source } of [...context.globalScripts, ...scripts]) {
    const text = 'text' in source ? source.text : source.path;
    if (rendering.output.withData(text) === text) continue;
    const hint = "Compare it in a '>>>' block, or read the variable in the script.";
    throw new Fault('load', "A variable's text cannot become a part of a script.", {
      span: wayBack.move(source.span),
      hint,
    });
  }

  const isFixed = ({ value }: Definition): boolean =>
    wayBack.piecesAt(value.span, value.text.length).every(({ isCopy, isInBlock }) => isCopy && !isInBlock);
  const varying = new Set(context.variables.filter((definition) => !isFixed(definition)));
  const requests = read.map((request) => {
    // Each turn has the same lines, so a line's number could not tell which value a request sees.
    const above = varying.size > 0 ? context.variables.filter(({ value }) => value.span.line < request.span.line) : [];
    const seen = [...new Map(above.map((each) => [each.name, each])).values()].filter((each) => varying.has(each));
    if (seen.length > 0) request.variables = [...seen, ...(request.variables ?? [])];
    const turn = wayBack.piecesAt(request.span)[0]?.turn;
    return Object.assign(wayBack.move(request), turn && { turn });
  });
  const variables = wayBack.move(context.variables.filter((definition) => !varying.has(definition)));
  const problems = new Map<string, Problem>();
  for (const found of context.problems.inFileOrder()) {
    const problem = placed(found, wayBack, file);
    const key = `${problem.span.line} ${problem.message}`;
    if (!problems.has(key)) problems.set(key, problem);
  }
  const [imports, globalScripts] = [wayBack.move(context.imports), wayBack.move(context.globalScripts)];
  return { rendering, requests, variables, imports, globalScripts, problems: [...problems.values()] };
}

function placed(found: Problem, wayBack: WayBack, { syntax }: FileContext): Problem {
  const withLines = (text: string): string =>
    text.replace(/\b(on line )(\d+)/g, (_, words: string, line: string) => words + wayBack.lineOf(Number(line)));
  const problem = wayBack.move({
    ...found,
    message: withLines(found.message),
    hint: found.hint && withLines(found.hint),
  });
  const [, line, name] = /^The request on line (\d+) is named (.*) too\.$/.exec(problem.message) ?? [];
  if (Number(line) === problem.span.line) {
    problem.message = `Several turns name their request ${name}, which stands for the latest of them.`;
    problem.hint = 'Add {{ forloop.index }} to the name.';
  } else if (line !== undefined && syntax.repeatedName === 'error') {
    Object.assign(problem, { severity: 'error', hint: 'Give each request its own name.' });
  }
  return { ...problem, hint: hintInTurn(problem.hint, wayBack.piecesAt(found.span)[0]?.turn) };
}
