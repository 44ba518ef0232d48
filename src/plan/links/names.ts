// Finds the request that a name stands for.
import { basename } from 'node:path';
import { Fault } from '../../model/fault.js';
import { cached, groupBy } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import type { Case, Request, Suite } from '../../model/suite.js';
import { listed } from '../../text/listed.js';
import { didYouMean } from '../../text/nearest.js';
import type { Imports } from './imports.js';

export interface Place {
  suite: Suite;
  testCase: Case;
  request: Request;
  /** In its file's order of running. */
  position: number;
}

export function placesIn(suite: Suite): Place[] {
  let position = 0;
  return suite.cases.flatMap((testCase) =>
    testCase.requests.map((request) => ({ suite, testCase, request, position: position++ })),
  );
}

type Index = Map<string | undefined, Place[]>;

export class RequestNames {
  /** For each file: by `@name`, by title, and by the name of the case that it ends. */
  private readonly indexes = new Map<Suite, [Index, Index, Index]>();

  constructor(private readonly imports: Imports) {}

  /** The nearest above the asker that has this `@name`. */
  above(name: string, { suite, position }: Place): Place | undefined {
    return this.indexesOf(suite)[0]
      .get(name)
      ?.findLast((place) => place.position < position);
  }

  /** In the asker's own file first. */
  find(name: string, span: Span, asker: Place): Place | undefined {
    return (
      this.above(name, asker) ??
      this.inFiles([asker.suite], name, span, asker.request) ??
      this.inImports(name, span, asker)
    );
  }

  inImports(name: string, span: Span, { suite, request }: Place): Place | undefined {
    for (const level of this.imports.levelsOf(suite)) {
      const found = this.inFiles(level, name, span, request);
      if (found) return found;
    }
    return undefined;
  }

  isNameIn(suite: Suite, name: string): boolean {
    return this.indexesOf(suite)[0].has(name);
  }

  /** `isMeant` says that something suggests a request: people also write `# @ref TICKET-12`. */
  unknown(name: string, span: Span, { suite, request }: Place): { fault: Fault; isMeant: boolean } {
    if (request.name === name) {
      return { fault: new Fault('usage', `'${name}' needs itself, which is a cycle.`, { span }), isMeant: true };
    }
    const suggestion = didYouMean(name, this.knownIn(suite));
    const hint = suggestion ?? "Name a request with '# @name', and import its file with '# @import'.";
    return {
      fault: new Fault('usage', `No request in this file or its imports is named '${name}'.`, { span, hint }),
      isMeant: suggestion !== undefined || suite.dialect === 'httpyac' || Boolean(suite.imports?.length),
    };
  }

  private knownIn(suite: Suite): string[] {
    const indexes = [suite, ...this.imports.levelsOf(suite).flat()].flatMap((each) => this.indexesOf(each));
    return indexes.flatMap((index) => [...index.keys()].flatMap((key) => key ?? []));
  }

  private inFiles(suites: Suite[], name: string, span: Span, asker: Request): Place | undefined {
    for (const kind of [0, 1, 2] as const) {
      const found = suites.flatMap((suite) => this.indexesOf(suite)[kind].get(name) ?? []);
      const others = found.filter(({ request }) => request !== asker);
      if (others.length === 1) return others[0];
      if (others.length === 0) continue;
      const places = others.slice(0, 5).map(({ request }) => `${basename(request.span.file)}:${request.span.line}`);
      const hint = "Give the one that you mean a '# @name' of its own.";
      throw new Fault('usage', `'${name}' is ambiguous: it names the requests at ${listed(places)}.`, { span, hint });
    }
    return undefined;
  }

  private indexesOf(suite: Suite): [Index, Index, Index] {
    return cached(this.indexes, suite, () => {
      const places = placesIn(suite);
      const sent = places.filter(({ request }) => !request.call);
      const lasts = places.filter(
        ({ request, testCase }) => testCase.span.length > 0 && request === testCase.requests.at(-1),
      );
      return [
        groupBy(places, ({ request }) => request.name),
        groupBy<string | undefined, Place>(sent, ({ request }) => request.title),
        groupBy<string | undefined, Place>(lasts, ({ testCase }) => testCase.name),
      ];
    });
  }
}
