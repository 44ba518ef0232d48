import { relativeSpan } from '../../files/relative-path.js';
import { cached } from '../../model/maps.js';
import type { RunWarning } from '../../model/result.js';
import type { Span } from '../../model/span.js';
import type { Finding } from './finding.js';

/** The line that sent a request, and its file's place in a sequential run. */
export interface Site {
  span: Span;
  order: number;
}

const mostWarnings = 500;

/** Gives each finding once, at the first test that a sequential run would find it in. */
export class Warnings {
  private readonly first = new Map<string, { finding: Finding; site: Site }>();
  private readonly files = new Map<object, number>();
  private isFull = false;

  add(finding: Finding, site: Site): void {
    const { node, topic } = finding;
    const key = `${topic} ${cached(this.files, node.source, () => this.files.size)} ${node.keys.join('/')}`;
    const known = this.first.get(key);
    if (!known && this.first.size >= mostWarnings) this.isFull = true;
    else if (!known || site.order < known.site.order) this.first.set(key, { finding, site });
  }

  all(root: string): RunWarning[] {
    const found = [...this.first.values()].sort(
      (a, b) => a.site.order - b.site.order || a.site.span.line - b.site.span.line,
    );
    const warnings = found.map(({ finding: { message, hint, node, topic }, site }): RunWarning => {
      const documented = relativeSpan(node.span, root);
      const place = `${documented.file}:${documented.line}`;
      return {
        message,
        span: relativeSpan(site.span, root),
        hint: `${hint ? `${hint} ` : ''}See ${place}.`,
        // Shards may fetch one document from different ports.
        finding: `${topic} at ${place.replace(/^https?:\/\/[^/]*/, '')}:${documented.column}`,
        documented,
        order: site.order,
      };
    });
    const rest = { message: `Only the first ${mostWarnings} warnings about the OpenAPI document are given.` };
    return this.isFull ? [...warnings, rest] : warnings;
  }
}
