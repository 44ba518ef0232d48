// Which names of cultures .NET takes, and how it spells them.
import type { Type } from '../../../runtime/declarations.js';
import { defineException } from '../../../runtime/define.js';
import { argumentException } from '../../../runtime/exceptions.js';
import { notNull } from '../../arguments.js';
import { comparedCulture, refuseCulture } from './symbols.js';

export const cultureNotFoundType: Type = defineException(
  'System.Globalization.CultureNotFoundException : ArgumentException',
);

function notFound(name: string, reason = 'Culture is not supported.'): never {
  const thrown = argumentException(cultureNotFoundType, reason, 'name');
  thrown.message += `\n${name} is an invalid culture identifier.`;
  throw thrown;
}

/** As in .NET, a name that is well formed need not be that of a known culture. */
export function usualName(written: string): string {
  if (notNull(written, 'name') === '') return '';
  if (/[^\w-]|^[-_]|[-_]$|[-_]{2}|^.$|^[^-_]{12}|^.{86}/.test(written)) notFound(written);
  const [, language, script, region] = /^([a-z]{2,8})(-[a-z]{4})?([-_][a-z]{2}|-\d{3})?$/i.exec(written) ?? [];
  if (!language || /^(und|root)$/i.test(language)) refuseCulture(`the culture name '${written}'`);
  const titled = script ? script.slice(0, 2).toUpperCase() + script.slice(2).toLowerCase() : '';
  return language.toLowerCase() + titled + (region?.toUpperCase() ?? '');
}

function hasUnknownLanguage(name: string): boolean {
  const [language = ''] = name.split(/[-_]/);
  return language.length > 3 || Intl.DateTimeFormat.supportedLocalesOf(language).length === 0;
}

export function predefinedName(written: string): string {
  const name = usualName(written);
  if (name === '' || comparedCulture(name)) return name;
  if (hasUnknownLanguage(name)) notFound(written, `Culture name '${written}' is not a predefined culture.`);
  return refuseCulture(`asking whether '${written}' is a predefined culture`);
}

/** `de-DE` for `de`. */
export function specificName(written: string): string {
  const name = usualName(written);
  if (name === '' || /[-_][A-Z\d]+$/.test(name)) return name;
  const region = hasUnknownLanguage(name) || name.includes('-') ? undefined : new Intl.Locale(name).maximize().region;
  return region ? `${name}-${region}` : refuseCulture(`the specific culture of '${written}'`);
}
