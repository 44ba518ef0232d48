import type { Body, Rows } from '../../../runtime/rows.js';

/** Adds to each method its `…Async` twin, which takes a token and has finished when it returns. */
export function withAsyncTwins(rows: Record<string, Body>): Rows {
  const twins = Object.entries(rows).flatMap(([signature, body]) => {
    const [, modifier = '', result, name, parameters] = /^(static )?(\S+) (\w+)\((.*)\)$/.exec(signature) ?? [];
    const list = [parameters, 'CancellationToken cancellationToken = default'].filter(Boolean).join(', ');
    const twin: Body = function (...args) {
      return body.apply(this, args.slice(0, -1));
    };
    const title = `${modifier}${result === 'void' ? 'Task' : `Task<${result}>`} ${name}Async`;
    const noEncoding: Body = function (...args) {
      return body.apply(this, [...args.slice(0, -1), null as never]);
    };
    const shorter = list.replace(/Encoding encoding = null, (.*) = default/, '$1');
    return [
      [`${title}(${shorter})`, noEncoding],
      [`${title}(${list})`, twin],
    ];
  });
  return { ...rows, ...Object.fromEntries(twins) };
}
