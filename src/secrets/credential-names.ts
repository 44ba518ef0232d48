// Which names stand for a credential: of query parameters, form fields, JSON members and XML elements.

const keyKinds =
  'api|access|account|app|application|auth|client|consumer|encryption|functions|licen[cs]e|master|private|secret|session|shared|signing|subscription';
const credentialName = new RegExp(
  `(pass_?(word|wd|phrase|code)|pwd|secret|token|jwt|(${keyKinds})_?key|(^|_)(authorization|credentials?|otp)` +
    '|^(db_|user_|admin_|smtp_)?pass|^(client_)?assertion|code_verifier|session_?id|sessid|connection_?string' +
    '|^x_(amz|goog)_signature)(_?(confirm|confirmation|repeat|again|value|hash|\\d))?$',
);
/** These only say where a list goes on, or which request is which. */
const bookmarkName = /(page|paging|pagination|continuation|next|cursor|sync|idempotency|cancellation).*(token|key)$/;
/** In a URL these hold a credential as often as not, so the value decides. */
const doubtfulName = /^(key|sig|signature|auth|code|session|sid|hmac)$/;

/** No name that counts is without one of these, so most text is done with after one search. */
export const credentialWord =
  /pass|pwd|secret|token|jwt|key|auth|credential|otp|assertion|verifier|sess|sig|connection_?s|(code|sid|hmac)=/i;

export function isCredentialName(name: string): boolean {
  const words = wordsOf(name);
  return credentialName.test(words) && !bookmarkName.test(words);
}

export function isDoubtfulName(name: string): boolean {
  return doubtfulName.test(name.toLowerCase());
}

/** `user[newPassword]` becomes `user_new_password`. */
function wordsOf(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/(%[\da-f]{2}|[^a-z\d])+/g, '_')
    .replace(/^_|_$/g, '');
}
