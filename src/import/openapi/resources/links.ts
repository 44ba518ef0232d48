// What the `links` of responses say about where a parameter's value comes from.
import type { Api } from '../../../openapi/document/api.js';
import type { Node } from '../../../openapi/document/node.js';
import type { Operation } from '../../../openapi/document/operation.js';
import { percentDecoded } from '../../../text/percent.js';
import { attempt } from '../attempt.js';
import { type Place, type Places, responsesOf } from './places.js';

export interface Link {
  from: Operation;
  to: Operation;
  parameter: string;
  place: Place;
}

export function linksOf(api: Api, places: Places): Link[] {
  return api.operations.flatMap((from) =>
    responsesOf(from)
      .flatMap(({ node }) => (node.at('links') ?? node.at('x-links'))?.children() ?? [])
      .flatMap((written) => {
        const link = attempt(() => api.references.resolved(written));
        const to = link && targetOf(link, api);
        if (!to || to === from || from.method === 'DELETE') return [];
        return (link.at('parameters')?.children() ?? []).flatMap(({ key, value }) => {
          const place = typeof value === 'string' ? placeOf(value, from, places) : undefined;
          return place ? [{ from, to, parameter: key.replace(/^(?:path|query|header|cookie)\./, ''), place }] : [];
        });
      }),
  );
}

function targetOf(link: Node, { operations }: Api): Operation | undefined {
  const id = link.text('operationId');
  if (id !== undefined) return operations.find(({ node }) => node.text('operationId') === id);
  const [, path, method] = stepsOf(percentDecoded(link.text('operationRef') ?? '').replace(/^[^#]*#/, ''));
  return operations.find((each) => each.path === path && each.method.toLowerCase() === method);
}

function stepsOf(pointer: string): string[] {
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

function placeOf(written: string, from: Operation, places: Places): Place | undefined {
  const expression = written.replace(/^\{(.*)\}$/s, '$1');
  const header = /^\$response\.header\.(.+)$/s.exec(expression)?.[1];
  if (header !== undefined) return { in: 'header', name: header };
  const [, side, pointer = ''] = /^\$(request|response)\.body(?:#(.*))?$/s.exec(expression) ?? [];
  const path = stepsOf(pointer).map((step) => (/^\d{1,9}$/.test(step) ? Number(step) : step));
  if (side === 'response') return { in: 'response', path, isText: places.isTextAt(from, path) };
  return side === 'request' ? { in: 'request', path } : undefined;
}
