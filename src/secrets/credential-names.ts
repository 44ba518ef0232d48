// Which names stand for a credential: of query parameters, form fields, JSON members and XML elements.
import { percentDecoded } from '../text/percent.js';

const keyKinds =
  'api|access|account|app|application|auth|client|consumer|encryption|functions|licen[cs]e|master|private|secret|session|shared|signing|subscription';
const endings = `pass_?(word|wd|phrase|code)|pwd|secret|token|jwt|(${keyKinds})_?key|code_?verifier|session_?id|sessid|connection_?string`;
const lastWords = 'authorization|credentials?|otp';
const wholeNames = '((db|user|admin|smtp)_)?pass|(client_)?assertion|x_(amz|goog)_signature';
const suffix = '(_?(confirm|confirmation|repeat|again|value|hash|\\d))?';
/** In a URL these hold a credential as often as not, so the value decides. */
const doubtfulNames = 'key|sig|signature|auth|code|session|sid|hmac';

const credentialName = new RegExp(`(${endings}|(^|_)(${lastWords})|^(${wholeNames}))${suffix}$`);
const doubtfulName = new RegExp(`^(${doubtfulNames})$`, 'i');
/** These only say where a list goes on, or which request is which. */
const bookmarkName = /(page|paging|pagination|continuation|next|cursor|sync|idempotency|cancellation).*(token|key)$/;

/** A quick search for the places where such a name may end. Every response goes through it. */
export const nameEnding = new RegExp(
  `(${endings}|${lastWords}|pass|assertion)${suffix}(\\]|%5d)?(?=[=:"'\\\\>\\s])|(${doubtfulNames})(?==)`
    .replaceAll('_?', '[-_. ]?')
    .replace(/\((?!\?)/g, '(?:'),
  'gi',
);

export function isCredentialName(name: string): boolean {
  const words = wordsOf(name);
  return credentialName.test(words) && !bookmarkName.test(words);
}

export function isDoubtfulName(name: string): boolean {
  return doubtfulName.test(name);
}

/** `user[newPassword]` becomes `user_new_password`. */
function wordsOf(name: string): string {
  return percentDecoded(name)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^_|_$/g, '');
}
