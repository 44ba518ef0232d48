import { keepsCookies, type PlannedSuite } from '../../model/plan.js';
import type { Request } from '../../model/suite.js';
import type { Flow } from './flow.js';

const sessionUrl =
  /(?:log|sign)[-_]?(?:in|on|out|off)|\/(?:auth|authenticate|sessions?)\/?(?:\?|$)|csrf|set-?cookie|cookies?\/set/i;
const endsSession = /(?:log|sign)[-_]?(?:out|off)/i;
const speaksOfToken = /bearer|jwt|(?<![cx]srf[-_]?|verification|forgery)token/i;
const credentialHeader = /^(?:authorization|cookie|(?:x-)?api-?key)$/i;

export class CookieFlow {
  private getsCookie: boolean | undefined;

  constructor(
    private readonly flow: Flow,
    private readonly planned: PlannedSuite,
    private readonly mentions: (pattern: RegExp) => boolean,
    private readonly hasAuthProvider: boolean,
  ) {}

  add(request: Request, isSurelySent: boolean): void {
    if (!(request.keepCookies ?? keepsCookies(this.planned))) return;
    const path = request.url.text.replace(/^\w+:\/\/[^/]*/, '');
    const changesSession = sessionUrl.test(path) && this.signsInByCookie();
    const signsIn = changesSession && !endsSession.test(path);
    const hasCredentials =
      this.hasAuthProvider || request.auth || request.headers.some(({ name }) => credentialHeader.test(name.text));
    if (!signsIn && !hasCredentials) this.flow.read('cookies', '', 'the cookies of a sign-in');
    if (changesSession) this.flow.write('cookies', '', signsIn && request.method === 'POST' && isSurelySent);
  }

  private signsInByCookie(): boolean {
    this.getsCookie ??= this.mentions(/cookie/i) || !this.mentions(speaksOfToken);
    return this.getsCookie;
  }
}
