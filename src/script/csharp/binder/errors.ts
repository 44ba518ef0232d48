import { Fault, toFault } from '../../../model/fault.js';
import type { Span } from '../../../model/span.js';
import { didYouMean } from '../../../text/nearest.js';
import loadDotnetNames from '../library/load-dotnet-names.cjs';
import { depthFault, isStackOverflow } from '../runtime/driver.js';
import { CsException, exception } from '../runtime/exceptions.js';
import { sizeFault } from '../runtime/run.js';
import type { Type } from '../runtime/type.js';
import { types } from '../runtime/types.js';
import type { Catalog } from './catalog.js';

const mostCallers = 10;

/** Code that the C# compiler would refuse. */
export class CompileError extends Fault {
  constructor(message: string, span: Span | undefined, hint?: string) {
    super('script', message, { span, hint });
  }
}

export function unsupportedAt(what: string, span: Span, hint?: string): Fault {
  return new Fault('unsupported', `tprun does not support ${what}.`, { span, hint });
}

/** What a compile error is when `dynamic` has put it off until the script runs. */
export function binderException(message: string, hint?: string): CsException {
  const thrown = exception('RuntimeBinderException', message.replace(/\.$/, ''));
  thrown.hint = hint;
  return thrown;
}

/** Gives a thrown thing its place, or adds `span` to the calls that it has passed through. */
export function locate(thrown: unknown, span: Span | undefined): unknown {
  if (!span) return thrown;
  const located = thrown instanceof CsException ? thrown : asFault(thrown);
  const place = located instanceof CsException ? located : located.details;
  const callers = place.callers ?? [];
  const latest = callers.at(-1) ?? place.span;
  if (!latest) place.span = span;
  else if (callers.length < mostCallers && (latest.line !== span.line || latest.file !== span.file)) {
    place.callers = [...callers, span];
  }
  return located;
}

export function asFault(thrown: unknown): Fault {
  if (isStackOverflow(thrown)) return depthFault();
  const isTooLarge = thrown instanceof RangeError && /Invalid (string|array) length/.test(thrown.message);
  return isTooLarge ? sizeFault() : toFault(thrown);
}

/** The real .NET types whose full names end in `name`. */
function realTypesNamed(name: string): string[] {
  return Object.keys(loadDotnetNames()).filter((full) =>
    `.${full.replace(/`\d+/g, '').replaceAll('+', '.')}`.endsWith(`.${name}`),
  );
}

export function isRealNamespace(name: string): boolean {
  return Object.keys(loadDotnetNames()).some((full) => full.startsWith(`${name}.`));
}

const libraryHint = 'It is valid .NET, but not part of the library that tprun implements (see docs/csharp-library.md).';

/** Tells a part of .NET that tprun lacks from a name that does not exist at all. */
export function unknownName(name: string, span: Span, candidates: Iterable<string>, catalog?: Catalog): Fault {
  const namesakes = realTypesNamed(name);
  const real = namesakes.find((full) => catalog?.usings.includes(full.slice(0, full.lastIndexOf('.')))) ?? namesakes[0];
  if (real) return unsupportedAt(`the type '${real.replace(/`\d+/g, '')}'`, span, libraryHint);
  const owner = catalog?.staticImports.find((type) => hasRealMember(type, name));
  if (owner) return unsupportedAt(`'${owner}.${name}'`, span, libraryHint);
  return new CompileError(`The name '${name}' does not exist.`, span, didYouMean(name.replace(/.*\./, ''), candidates));
}

function hasRealMember(type: Type, name: string): boolean {
  const names = loadDotnetNames();
  return type.ancestors.some(
    (ancestor) =>
      !ancestor.has('script') && Object.hasOwn(names, ancestor.fullName) && names[ancestor.fullName]?.includes(name),
  );
}

export function unknownMember(type: Type, name: string, span: Span, more: string[] = []): Fault {
  if (hasRealMember(type, name) || realTypesNamed(`${type.fullName}.${name}`).length > 0)
    return unsupportedAt(`'${type}.${name}'`, span, libraryHint);
  // An expression tree is only its delegate here.
  if (type.kind === 'delegate' && (name === 'Body' || name === 'Parameters'))
    return unsupportedAt('inspecting an expression tree', span);
  const names = [...(type.labels ?? []), ...type.ancestors.flatMap((ancestor) => ancestor.memberNames), ...more];
  const hint =
    didYouMean(
      name,
      names.filter((known) => known !== undefined),
    ) ??
    (type.as(types.TaskOf) && "Is an 'await' missing?");
  return new CompileError(`'${type}' does not contain a definition for '${name}'.`, span, hint);
}

/** Remembers a result or a failure, and refuses a definition that needs itself. */
export function once<Result>(make: () => Result, span: Span): () => Result {
  let outcome: { result: Result } | { thrown: unknown } | 'started' | undefined;
  return () => {
    if (outcome === 'started') throw new CompileError('This definition depends on itself.', span);
    if (!outcome) {
      outcome = 'started';
      try {
        outcome = { result: make() };
      } catch (thrown) {
        outcome = { thrown };
      }
    }
    if ('thrown' in outcome) throw outcome.thrown;
    return outcome.result;
  };
}
