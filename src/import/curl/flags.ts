// Splits curl's arguments into flags, their values and URLs.
import type { Piece } from '../model.js';
import { outlineOf, sliceText } from '../text.js';

export interface CurlFlag {
  /** The long name with no dashes. A URL is given as `url`. */
  name: string;
  written: string;
  value: Piece[];
}

const setOf = (names: string): Set<string> => new Set(names.trim().split(/\s+/));

const longNames = new Map(
  `#progress-bar 0http1.0 1tlsv1 2sslv2 3sslv3 4ipv4 6ipv6 :next aappend Auser-agent bcookie Buse-ascii ccookie-jar
  Ccontinue-at ddata Ddump-header ereferer Ecert ffail Fform ggloboff Gget Hheader iinclude Ihead jjunk-session-cookies
  Jremote-header-name kinsecure Kconfig llist-only Llocation mmax-time nnetrc Nno-buffer ooutput Oremote-name
  pproxytunnel Pftp-port qdisable Qquote rrange Rremote-time ssilent Sshow-error ttelnet-option Tupload-file uuser
  Uproxy-user vverbose wwrite-out xproxy Xrequest yspeed-time Yspeed-limit ztime-cond Zparallel`
    .split(/\s+/)
    .map((entry) => [entry.charAt(0), entry.slice(1)]),
);

const withValue = setOf(`abstract-unix-socket alt-svc aws-sigv4 cacert capath cert cert-type ciphers config
  connect-timeout connect-to continue-at cookie cookie-jar create-file-mode crlfile curves data data-ascii data-binary
  data-raw data-urlencode delegation dns-interface dns-ipv4-addr dns-ipv6-addr dns-servers doh-url dump-header ech
  engine etag-compare etag-save expect100-timeout form form-string ftp-port happy-eyeballs-timeout-ms header hsts
  interface json keepalive-time key key-type libcurl limit-rate local-port login-options max-filesize max-redirs
  max-time netrc-file noproxy oauth2-bearer output output-dir parallel-max pass pinnedpubkey preproxy proto
  proto-default proto-redir proxy proxy-cacert proxy-capath proxy-cert proxy-header proxy-key proxy-pass proxy-user
  quote range rate referer request request-target resolve retry retry-delay retry-max-time service-name socks4 socks4a
  socks5 socks5-hostname speed-limit speed-time stderr telnet-option time-cond tls-max tls13-ciphers tlspassword tlsuser
  trace trace-ascii unix-socket upload-file url url-query user user-agent variable write-out`);

/** These change only what curl prints or saves, or ask for what tprun does anyway. */
export const withoutEffect = setOf(`basic create-dirs disable dump-header fail fail-early fail-with-body http1.1 include
  no-buffer no-keepalive no-progress-meter output output-dir progress-bar remote-header-name remote-name
  remote-name-all remote-time show-error show-headers silent stderr styled-output tcp-nodelay trace trace-ascii
  trace-time verbose write-out`);

/** One list for each operation, which `--next` ends. */
export function operationsOf(words: Piece[][]): CurlFlag[][] {
  let flags: CurlFlag[] = [];
  const operations = [flags];
  let takesFlags = true;
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? [];
    const outline = outlineOf(word);
    const add = (name: string, written: string, attachedAt: number | undefined): void => {
      if (name === 'next') {
        flags = [];
        operations.push(flags);
        return;
      }
      const value = attachedAt === undefined ? (withValue.has(name) ? words[++at] : []) : sliceText(word, attachedAt);
      flags.push(value ? { name, written, value } : { name: '', written: `${written} with no value`, value: [] });
    };
    if (takesFlags && outline === '--') takesFlags = false;
    else if (!takesFlags || !/^-./s.test(outline)) flags.push({ name: 'url', written: '', value: word });
    else if (outline.startsWith('--')) {
      const [written = ''] = outline.split('=', 1);
      add(written.slice(2), written, written === outline ? undefined : written.length + 1);
    } else {
      for (let index = 1; index < outline.length; index++) {
        const name = longNames.get(outline.charAt(index)) ?? '';
        const takesRest = withValue.has(name) && index + 1 < outline.length;
        add(name, `-${outline.charAt(index)}`, takesRest ? index + 1 : undefined);
        if (takesRest) break;
      }
    }
  }
  return operations;
}
