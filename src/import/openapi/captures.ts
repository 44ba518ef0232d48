// Passes an id on from the request that gets it.
import { cached } from '../../model/maps.js';
import type { ImportedRequest, Subject } from '../model.js';
import { DistinctNames, variableName } from '../names.js';
import { Captured, type Draft, partOf } from './request/draft.js';
import type { Drafted } from './request/request.js';
import type { Origin } from './resources/origins.js';
import { subjectOf } from './resources/routes.js';
import type { Variables } from './variables.js';
import { camelCase, nounOf } from './words.js';

/** The captures and the request names of one file. */
export class Captures {
  private readonly names = new DistinctNames();
  private readonly taken = new Map<Drafted, Map<string, Captured>>();

  constructor(private readonly variables: Variables) {}

  idIn(giver: Drafted, { place, bond, isGuess }: Origin): Draft | undefined {
    if (place.in === 'path') return giver.ids.inPath.get(place.name);
    if (place.in === 'request') return partOf(giver.body, place.path);
    const from: Subject = place.in === 'header' ? { header: place.name } : { path: place.path };
    const own = cached(this.taken, giver, () => new Map<string, Captured>());
    return cached(own, JSON.stringify(from), () => {
      const { request, operation } = giver;
      const label =
        place.in === 'header' ? place.name : (place.path.findLast((step) => typeof step === 'string') ?? 'id');
      const words = nounOf(label);
      const subject = subjectOf(operation).filter((word) => !words.includes(word));
      const variable = this.variables.captured(this.names.take(camelCase([...subject, ...words])));
      // A capture that finds nothing is only a warning.
      request.checks = [...(request.checks ?? []), { exists: from }];
      request.captures = [...(request.captures ?? []), { variable, from }];
      if (bond === 'found') request.notes?.push(`Requests below use what this one finds, as ${variable}.`);
      if (isGuess)
        giver.mark(`The document does not say where the answer has the new id. Check the capture of ${variable}.`);
      if (place.in === 'header') return new Captured(variable, /location$/i.test(place.name) ? 'url' : 'text');
      return new Captured(variable, place.isText ? 'text' : 'value');
    });
  }

  /** For a request whose id no capture vouches for. */
  makeDependent(request: ImportedRequest, giver: Drafted): void {
    const { operation } = giver;
    const wanted = operation.node.text('operationId') ?? camelCase(['create', ...subjectOf(operation)]);
    giver.request.name ??= this.names.take(variableName(wanted));
    request.depends = [...new Set([...(request.depends ?? []), giver.request.name])];
  }
}
