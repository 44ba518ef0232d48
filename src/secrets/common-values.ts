// A value that stands where a credential does need not be one. Hiding `test` or `1` everywhere would shred a report.

const schemes = 'basic|bearer|digest|negotiate|ntlm|oauth2?|jwt|dpop|(api|access|refresh|id|auth)[-_ ]?(key|token)';
const keywords =
  'true|false|null|nil|none|undefined|yes|no|on|off|empty|string|default|required|optional|enabled|disabled';
const standIns =
  'test|testing|demo|dummy|fake|mock|example|sample|admin|user|guest|root|key|token|pass|password|secret|value|foo|bar|' +
  'active|valid|deleted|hidden|redacted';
const refused = '(invalid|expired|wrong|bad|missing|revoked|unknown)([-_ ]?(token|key|password))?';
const common = new RegExp(
  `^((${schemes}) )?(${schemes}|${keywords}|${standIns}|\\d{1,3}|.|[*x.…-]*|\\{\\{.*\\}\\})$|^${refused}$`,
  'i',
);

export function isCommon(value: string): boolean {
  return common.test(value);
}

/** Such a value may also be part of another word or number. */
export function isWordLike(value: string): boolean {
  return value.length < 6 || /^([A-Za-z]+ \S{1,5}|\p{L}\p{Ll}{0,11}|\p{Lu}{1,12}|\d{1,9})$/u.test(value);
}

export function looksRandom(value: string): boolean {
  if (/\s/.test(value)) return false;
  return (
    (value.length >= 8 && /\d/.test(value) && /[a-z]/i.test(value)) || (value.length >= 16 && /[a-z][A-Z]/.test(value))
  );
}

export function standsAlone(text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - 6), start).replace(/(%[\da-f]{2}|\\u[\da-f]{4}|\\[nrt])$/i, ' ');
  return !/[\p{L}\p{N}]$/u.test(before) && !/^[\p{L}\p{N}]/u.test(text.slice(end, end + 1));
}
