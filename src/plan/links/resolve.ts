// Turns the names and paths that requests ask for into needs.
import { Fault, problemOf } from '../../model/fault.js';
import { type AnewNeed, isOnce, type Need, type OnceNeed, requestsBehind } from '../../model/links.js';
import { cached } from '../../model/maps.js';
import type { Span } from '../../model/span.js';
import { type Case, errorsOf, type Request, requestsOf, type Suite } from '../../model/suite.js';
import { isIndivisible } from '../selection/indivisible-cases.js';
import { NeededRequests } from '../selection/needed-requests.js';
import { addError, type Imports, pathsIn } from './imports.js';
import { type Place, placesIn, RequestNames } from './names.js';
import { putNeededFirst } from './order-in-file.js';

type Dependency = NonNullable<Request['dependsOn']>[number];

export class Resolver {
  readonly needs = new Map<Request, Need[]>();
  private readonly names: RequestNames;
  private readonly places = new Map<Request, Place>();
  private readonly chains = new Map<Request, Request[]>();
  private readonly closures = new Map<Suite, NeededRequests>();

  constructor(private readonly imports: Imports) {
    this.names = new RequestNames(imports);
  }

  /** The files that it names must have been resolved. */
  resolve(suite: Suite): void {
    for (const path of pathsIn(suite)) {
      const other = this.imports.at(path);
      if (other && errorsOf(other).length > 0) addError(suite, path.span, `The file '${path.text}' does not load.`);
    }
    if (errorsOf(suite).length > 0) return;
    for (const place of placesIn(suite)) {
      const { request } = place;
      this.places.set(request, place);
      try {
        const needs = request.dependsOn || request.call ? this.needsOf(place) : [];
        if (needs.length > 0) this.needs.set(request, needs);
      } catch (thrown) {
        suite.problems.push(problemOf(thrown, request.span));
      }
    }
    if (errorsOf(suite).length === 0) putNeededFirst(suite, this.needs);
    if (errorsOf(suite).length > 0) return;
    for (const place of placesIn(suite)) this.places.set(place.request, place);
    this.addImplied(suite);
  }

  private needsOf(asker: Place): Need[] {
    const { dependsOn = [], call, url } = asker.request;
    const needs = dependsOn.flatMap((dependency): Need[] => {
      const { name, span, how } = dependency;
      const target = this.targetOf(dependency, asker);
      if (!target) return [];
      const { request, suite } = target;
      // Its response is kept under the title that it is asked for by.
      if (request.title === name) request.name ??= name;
      if (how === 'forceRef') return [anew(how, name, span, target)];
      const chain = suite === asker.suite ? [request] : this.chainOf(request);
      return [{ how: how ?? 'depends', name, span, request, chain }];
    });
    if (!call) return needs;
    const { text, span } = url;
    const suite = this.imports.at(url);
    if (!suite) return [...needs, anew('run', text.slice(1), span, this.find(text.slice(1), span, asker))];
    if (requestsOf(suite).length === 0) throw new Fault('usage', `The file '${text}' has no request to run.`, { span });
    return [...needs, { how: 'run', name: text, span, file: suite.file, cases: suite.cases.map(copyOf) }];
  }

  private targetOf({ name, span, how }: Dependency, asker: Place): Place | undefined {
    if (how === 'ref') return this.findUnlessRemark(name, span, asker);
    return how ? this.find(name, span, asker) : this.findDependency(name, span, asker);
  }

  private find(name: string, span: Span, asker: Place): Place {
    const found = this.names.find(name, span, asker);
    if (!found) throw this.names.unknown(name, span, asker).fault;
    return found;
  }

  /** A `@ref` that is like no request's name is dropped with a warning. */
  private findUnlessRemark(name: string, span: Span, asker: Place): Place | undefined {
    const found = this.names.find(name, span, asker);
    if (found) return found;
    const { fault, isMeant } = this.names.unknown(name, span, asker);
    if (isMeant) throw fault;
    const message = `${fault.message} The line is a comment.`;
    asker.suite.problems.push({ severity: 'warning', message, span, hint: fault.details.hint });
    asker.request.dependsOn = asker.request.dependsOn?.filter((each) => each.span !== span);
    return undefined;
  }

  /** `@depends` may also name a request of any file that runs earlier, which only the run can judge. */
  private findDependency(name: string, span: Span, asker: Place): Place | undefined {
    const found = this.names.above(name, asker) ?? this.names.inImports(name, span, asker);
    if (found || !asker.suite.imports) return found;
    if ([...this.imports.inOrder].some((suite) => this.names.isNameIn(suite, name))) return undefined;
    throw this.names.unknown(name, span, asker).fault;
  }

  /** For a request of a file that is resolved. */
  private chainOf(request: Request): Request[] {
    return cached(this.chains, request, () => {
      const { suite } = this.places.get(request) as Place;
      const closure = cached(this.closures, suite, () => new NeededRequests([suite], this.needs)).closureOf([request]);
      const all = [...closure].map((each) => this.places.get(each) as Place);
      const own = all.filter((place) => place.suite === suite).sort((a, b) => a.position - b.position);
      return [...all.filter((place) => place.suite !== suite), ...own].map((place) => place.request);
    });
  }

  /** What a request that runs anew needs once must have run too, unless this file has had it sent by then. */
  private addImplied(suite: Suite): void {
    const sentHere = new Set<Request>();
    for (const request of requestsOf(suite)) {
      const needs = this.needs.get(request);
      if (!needs || request.skip !== undefined) continue;
      const implied = new Map<Request, OnceNeed>();
      const imply = (needed: Request, { name, span }: Need): void => {
        if (sentHere.has(needed) || needed.span.file === suite.file) return;
        implied.set(needed, { how: 'implied', name, span, request: needed, chain: this.chainOf(needed) });
      };
      const visit = (need: Need): void => {
        if (isOnce(need)) return;
        for (const sent of requestsBehind(need)) {
          for (const inner of sent.skip === undefined ? (this.needs.get(sent) ?? []) : []) {
            if (isOnce(inner)) imply(inner.request, inner);
            else visit(inner);
          }
          sentHere.add(sent);
        }
        if (need.how !== 'forceRef' || !need.request || need.file === suite.file) return;
        for (const giver of this.chainOf(need.request)) imply(giver, need);
      };
      needs.forEach(visit);
      needs.unshift(...implied.values());
    }
  }
}

function anew(how: AnewNeed['how'], name: string, span: Span, { suite, testCase, request }: Place): AnewNeed {
  const part = isIndivisible(testCase) ? copyOf(testCase) : { ...testCase, requests: [request] };
  return { how, name, span, request, file: suite.file, cases: [part] };
}

/** Selection changes a case in place. */
export function copyOf(testCase: Case): Case {
  return { ...testCase };
}
