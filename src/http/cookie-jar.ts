import { CookieJar } from 'tough-cookie';

export function createJar(): CookieJar {
  // Test servers have names such as `api` or `shop.local`, which a list of public suffixes would refuse.
  return new CookieJar(undefined, { looseMode: true, rejectPublicSuffixes: false });
}
