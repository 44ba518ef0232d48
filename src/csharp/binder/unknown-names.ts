// Tells a part of .NET that tprun lacks from a name that does not exist at all.
import type { Fault } from '../../model/fault.js';
import type { Span } from '../../model/span.js';
import { didYouMean } from '../../text/nearest.js';
import loadDotnetNames from '../library/load-dotnet-names.cjs';
import type { Type } from '../runtime/declarations.js';
import { types } from '../runtime/types.js';
import type { Catalog } from './catalog.js';
import { CompileError, libraryHint, unsupportedAt } from './errors.js';
import { isCatchAll, realAncestors, recordedMembers } from './recorded-signatures.js';

/** The real .NET types whose full names end in `name`. */
function realTypesNamed(name: string): string[] {
  return Object.keys(loadDotnetNames()).filter((full) =>
    `.${full.replace(/`\d+/g, '').replaceAll('+', '.')}`.endsWith(`.${name}`),
  );
}

/** A type of a seldom used namespace counts only where that is named, as a mistake could easily match one. */
function rareTypeNamed(name: string, usings: string[]): string | undefined {
  const names = loadDotnetNames();
  return [name, ...usings.map((using) => `${using}.${name}`)].find((full) => {
    const start = full.lastIndexOf('.') + 1;
    return start > 0 && names[full.slice(0, start)]?.includes(full.slice(start));
  });
}

export function isRealNamespace(name: string): boolean {
  return Object.keys(loadDotnetNames()).some((full) => full.startsWith(`${name}.`));
}

export function unknownName(name: string, span: Span, candidates: Iterable<string>, catalog?: Catalog): Fault {
  const namesakes = realTypesNamed(name);
  const real =
    namesakes.find((full) => catalog?.usings.includes(full.slice(0, full.lastIndexOf('.')))) ??
    rareTypeNamed(name, catalog?.usings ?? []) ??
    namesakes[0];
  if (real) return unsupportedAt(`the type '${real.replace(/`\d+/g, '')}'`, span, libraryHint);
  const owner = catalog?.staticImports.find((type) => hasRealMember(type, name));
  if (owner) return unsupportedAt(`'${owner}.${name}'`, span, libraryHint);
  return new CompileError(`The name '${name}' does not exist.`, span, didYouMean(name.replace(/.*\./, ''), candidates));
}

function hasRealMember(type: Type, name: string): boolean {
  const names = loadDotnetNames();
  if (
    isCatchAll(type) &&
    Object.entries(names).some(([full, own]) => /Assertions(`\d)?$/.test(full) && own.includes(name))
  )
    return true;
  return (
    recordedMembers(type, name).length > 0 ||
    [...type.ancestors, ...realAncestors(type)].some(
      (ancestor) =>
        !ancestor.has('script') && Object.hasOwn(names, ancestor.fullName) && names[ancestor.fullName]?.includes(name),
    )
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
