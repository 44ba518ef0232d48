// `tprun import curl`: each command becomes a request, in one file for each input.
import { Fault } from '../../model/fault.js';
import { cached } from '../../model/maps.js';
import { Servers } from '../base-url.js';
import { Credentials, withoutUserInfo } from '../credentials.js';
import { withMaskedProse } from '../masked-prose.js';
import type { Imported, ImportedFile, ImportedRequest, ImportedVariable, ImportOptions, Piece } from '../model.js';
import { outlineOf, shownText, splitText } from '../text.js';
import { Variables } from '../variables.js';
import { operationsOf } from './flags.js';
import { type CurlInput, inputsOf, isCurl } from './input.js';
import { requestsOf, type Script } from './request.js';
import type { ShellCommand } from './shell-command.js';

/** Commands that only print, or set the shell up. */
const idleCommand = /^(?:@?echo\b.*|set [-+].*|jq(?: -[rCS]+)*(?: \.)?|json_pp|python3? -m ?json\.tool|)$/s;

/** Words that stand before a command, and decide whether or how it runs. */
const leadingWord = /^(?:do|then|else|if|elif|while|until|time|sudo|env|exec|[{!])$/;

export async function importCurl(options: ImportOptions): Promise<Imported> {
  const reader = new ScriptReader(options.baseUrl);
  const files = (await inputsOf(options, reader.use)).map((input) => reader.fileOf(input));
  return withMaskedProse({ files, variables: reader.allVariables() });
}

class ScriptReader implements Script {
  readonly cookieJars = new Set<string>();
  private readonly variables = new Variables();
  private readonly credentials = new Credentials(this.variables);
  private readonly servers: Servers;
  /** By the shell's name. Each assignment makes a new one. */
  private readonly shellVariables = new Map<string, ImportedVariable>();

  constructor(baseUrl: string | undefined) {
    this.servers = new Servers(this.variables, baseUrl);
  }

  readonly use = (name: string, fallback?: string): Piece => ({
    variable: cached(this.shellVariables, name, () => this.variables.add(name, { value: fallback })).name,
  });

  allVariables(): ImportedVariable[] {
    this.credentials.findAmongVariables();
    return this.variables.all();
  }

  fileOf({ name, stem, commands }: CurlInput): ImportedFile {
    const requests: ImportedRequest[] = [];
    let waiting: string[] = [];
    const markLast = (texts: string[]): void => void requests.at(-1)?.todos?.push(...texts.map((text) => ({ text })));
    for (const command of commands) {
      const all = this.afterAssignments(command);
      const words = all.slice(
        Math.max(
          all.findIndex((word) => !leadingWord.test(outlineOf(word))),
          0,
        ),
      );
      const lead = all
        .slice(0, all.length - words.length)
        .map(outlineOf)
        .join(' ');
      if (lead !== '') command.todos.push(`The '${lead}' on line ${command.line} is not carried over.`);
      if (isCurl(outlineOf(words[0] ?? ''))) {
        requests.push(...this.requestsIn({ ...command, words, todos: [...waiting, ...command.todos] }, name));
        waiting = [];
      } else if (!idleCommand.test(words.map(outlineOf).join(' '))) {
        const todo = `The command '${shownText(words[0] ?? '').slice(0, 30)}' on line ${command.line} is not carried over.`;
        if (command.isPiped && waiting.length === 0 && requests.length > 0) markLast([todo]);
        else waiting.push(todo);
      } else waiting.push(...command.todos);
    }
    markLast(waiting);
    const [first] = requests;
    if (!first) throw new Fault('load', `There is no curl command in ${stem ? `'${name}'` : name}.`);
    return { path: [stem ?? (requests.length === 1 ? first.title : 'requests')], requests };
  }

  private afterAssignments({ words: written, todos }: ShellCommand): Piece[][] {
    const words =
      /^(?:export|set)$/i.test(outlineOf(written[0] ?? '')) && outlineOf(written[1] ?? '').includes('=')
        ? written.slice(1)
        : written;
    const count = words.findIndex((word) => !/^[A-Za-z_]\w*=/.test(outlineOf(word)));
    if (count !== -1) {
      // Before a command they are for that program alone, and may name a proxy.
      const names = words.slice(0, count).map((word) => outlineOf(splitText(word, '=')[0]));
      todos.push(...names.map((name) => `The setting of ${name} for this command is not carried over.`));
      return words.slice(count);
    }
    for (const word of words) {
      const [name, value] = splitText(word, '=');
      this.shellVariables.set(outlineOf(name), this.variables.add(outlineOf(name), { value }));
    }
    return [];
  }

  private requestsIn(command: ShellCommand, file: string): ImportedRequest[] {
    const span = { file, line: command.line, column: 1, length: 4 };
    return operationsOf(command.words.slice(1)).flatMap((flags) => {
      const requests = requestsOf(flags, command, this).map(withoutUserInfo);
      if (requests.length === 0) throw new Fault('load', 'This curl command has no URL.', { span });
      return requests.map((request) => {
        const scheme = /^([a-z]+):\/\//i.exec(outlineOf(request.url))?.[1] ?? 'http';
        if (!/^https?$/i.test(scheme))
          throw new Fault('load', `tprun imports HTTP requests, and this URL is for ${scheme}.`, { span });
        const url = this.servers.inVariable(request.url);
        const path = shownText(splitText(url, '?')[0]).replace(/^\{\{BaseUrl\d*\}\}/, '') || '/';
        return this.credentials.takenFrom({ ...request, url, title: command.comment || `${request.method} ${path}` });
      });
    });
  }
}
