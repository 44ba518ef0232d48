import type { Problem } from './fault.js';
import type { Json } from './value.js';

/** What a template may ask of the run. */
export type TemplateValues = (name: string) => { value: Json; isSecret: boolean } | undefined;

export interface Expansion<Request> {
  requests: Request[];
  /** The values that the requests hold placeholders for, so that none of them is ever read as syntax. */
  data: ReadonlyMap<string, string>;
  /** The values that were made from secrets. */
  secrets: string[];
  /** What was split into requests, with those values in their places. */
  text: () => string;
  problems: Problem[];
  /** For the log. */
  notes: string[];
}

/** The Liquid template of one case. */
export interface CaseTemplate<Request> {
  /** Whether only the run can tell the names of its requests, its captures or the variables that it uses. */
  buildsNames: boolean;
  /** `planned` are the case's requests as the plan has selected them. It throws a `Fault` for a value that is wrong. */
  expand(values: TemplateValues, planned: Request[]): Expansion<Request>;
  /** Adds what the plan would have refused in these requests. */
  review?(requests: Request[], problems: Problem[]): Promise<void>;
}
