import { exitCodeOf, type RunResult } from '../model/result.js';
import { annotationsOf, commandsFor, neutralise } from '../report/annotations.js';
import { type MarkdownSettings, renderMarkdown } from '../report/markdown.js';
import { type Outcome, outcomeOf } from '../report/outcome.js';
import { oneLine } from '../report/parts/printable.js';
import type { Workspace } from '../report/placement/workspace.js';
import type { Secrets } from '../secrets/secrets.js';
import { counted } from '../text/counted.js';
import { Annotator } from './annotator.js';
import type { CheckProgress } from './check-run.js';
import { GitHubApi } from './github-api.js';
import type { GitHubClients } from './github-clients.js';
import { failureNoteOf, headlineOf } from './headline.js';
import type { Inputs } from './inputs.js';
import { print } from './log.js';
import { outputsOf } from './outputs.js';
import { Patience } from './patience.js';
import { type Subject, subjectOf, untestedNoteOf } from './subject.js';
import { Troubles } from './troubles.js';
import { type WorkflowRun, workflowRunOf } from './workflow-run.js';

export interface Step {
  clients: GitHubClients;
  inputs: Inputs;
  /** As the runner gave it. */
  environment: NodeJS.ProcessEnv;
  secrets: Secrets;
  signal: AbortSignal;
}

/** GitHub refuses a check's summary above 65,535 bytes, and a comment above 65,536 characters. */
const apiTextBytes = 64_000;

/** Tells GitHub of a finished run. No trouble on the way changes the verdict: it all ends in one warning. */
export async function publish(result: RunResult, step: Step, workspace: Workspace): Promise<void> {
  const subject = await subjectOf(result, step.inputs, workspace);
  return new Publication(result, step, subject, workspace).publish();
}

/** `fail-on-error: false` leaves the tests' verdict to a later step, but not a run that never judged them. */
export function stepPasses(result: RunResult, { failOnError }: Inputs): boolean {
  return exitCodeOf(result) === 0 || (!failOnError && result.errors.length === 0 && !result.interrupted);
}

class Publication {
  private readonly outcome: Outcome;
  private readonly run: WorkflowRun;
  private readonly patience: Patience;
  private readonly troubles: Troubles;
  private readonly annotator: Annotator;
  private readonly untestedNote: string | undefined;
  private readonly title: string;
  private readonly check: CheckProgress = { isCreated: false, carried: new Set() };
  private api: GitHubApi | undefined;
  private artifactUrl: string | undefined;

  constructor(
    private readonly result: RunResult,
    private readonly step: Step,
    private readonly subject: Subject,
    workspace: Workspace,
  ) {
    this.title = step.secrets.redact(subject.name);
    this.outcome = outcomeOf(result);
    this.run = workflowRunOf(step.environment);
    this.patience = new Patience(step.inputs.githubTimeoutMs, step.signal);
    this.troubles = new Troubles(step.secrets);
    this.untestedNote = untestedNoteOf(this.run, subject.sources.tested);
    const annotations = step.inputs.annotates ? annotationsOf(result, subject.sources) : [];
    const lookup = { workspace, ranHere: !step.inputs.merges };
    this.annotator = new Annotator(annotations, subject.sources, lookup, () => this.newApi());
  }

  async publish(): Promise<void> {
    const { troubles } = this;
    if (this.untestedNote) print(`${this.untestedNote}\n`);
    await Promise.all([
      troubles.attempt('The reports were not uploaded', () => this.upload()),
      troubles.attempt('The check run could not be published', () => this.createCheck()),
    ]);
    await this.printAnnotations();
    await troubles.attempt('The outputs were not set', async () => this.setOutputs());
    await troubles.attempt('The job summary was not written', () => this.writeSummary());
    await troubles.attempt('The comment was not posted', () => this.comment());
    if (troubles.text) this.step.clients.core.warning(neutralise(troubles.text), { title: 'tprun' });
  }

  private async printAnnotations(): Promise<void> {
    const { result, outcome, check, title } = this;
    if (check.carried.size > 0)
      print(`The check '${oneLine(title)}' annotates ${counted(check.carried.size, 'line')}.\n`);
    const annotations = await this.annotator.forLog(check.carried);
    const { trouble } = this.annotator;
    if (trouble) this.troubles.add("Some annotations could not be matched to the pull request's lines", trouble);
    const isTold = !check.isCreated && annotations.some(({ level }) => level === 'error');
    const link = check.url && `See the check: ${check.url}`;
    const needsSummary = !isTold && !stepPasses(result, this.step.inputs);
    const summary = needsSummary ? { title: oneLine(title), message: failureNoteOf(result, outcome, link) } : undefined;
    for (const command of commandsFor(annotations, summary)) process.stdout.write(`${command}\n`);
  }

  private markdown(settings: Partial<MarkdownSettings>): string {
    return renderMarkdown(this.result, { title: this.title, urlOf: this.subject.sources.urlOf, ...settings });
  }

  private links(...wanted: ('run' | 'artifact')[]): MarkdownSettings['links'] {
    const known = { run: ['Full summary', this.run.url], artifact: ['Download the reports', this.artifactUrl] };
    return wanted.map((name) => known[name]).filter((link): link is [string, string] => !!link[1]);
  }

  private async connect(): Promise<GitHubApi | undefined> {
    this.api ??= await this.newApi();
    return this.step.signal.aborted ? undefined : this.api;
  }

  /** A cancelled run has usually been overtaken by a newer one, whose check and comment should stand. */
  private async newApi(): Promise<GitHubApi | undefined> {
    const { token } = this.step.inputs;
    if (!token || !this.run.repo || this.step.signal.aborted) return undefined;
    const { getOctokit } = await this.step.clients.loadRest();
    return new GitHubApi(getOctokit(token).rest, this.run, this.patience);
  }

  private async upload(): Promise<void> {
    const { clients, inputs, environment, secrets } = this.step;
    const token = environment.ACTIONS_RUNTIME_TOKEN;
    if (!inputs.artifactName) return;
    if (!token) return print('The reports were not uploaded: this runner has no artifact service.\n');
    const { uploadReports } = await import('./artifact.js');
    const { DefaultArtifactClient } = await clients.loadArtifact();
    const attempt = Number(environment.GITHUB_RUN_ATTEMPT) || 1;
    const destination = { name: secrets.redact(inputs.artifactName), token, serverUrl: this.run.serverUrl, attempt };
    // The client tells of its every step.
    const uploaded = await clients.core.group('Uploading the reports', () =>
      uploadReports(new DefaultArtifactClient(), inputs.options, destination, this.patience),
    );
    this.artifactUrl = this.run.url && `${this.run.url}/artifacts/${uploaded.id}`;
    print(`The reports are in the artifact '${uploaded.name}'.\n`);
  }

  private async createCheck(): Promise<void> {
    const commit = this.subject.sources.tested;
    const api = this.step.inputs.checkName && commit ? await this.connect() : undefined;
    if (!api) return;
    const annotations = await this.annotator.forCheck();
    const { result, outcome, title: name } = this;
    const summary = this.markdown({ maxBytes: apiTextBytes, detailed: 10, links: this.links('run') });
    const { createCheckRun } = await import('./check-run.js');
    const title = headlineOf(result, outcome);
    await createCheckRun(api, { name, commit, outcome, title, summary, annotations }, this.check);
  }

  private async comment(): Promise<void> {
    const { pullRequest, stepKey } = this.run;
    if (!this.step.inputs.comment) return;
    if (pullRequest === undefined) return print('There is no pull request to comment on.\n');
    if (!this.step.inputs.token) throw new Error("Input 'github-token' is empty.");
    const api = await this.connect();
    if (!api) return;
    const warning = this.untestedNote ? `> [!WARNING]\n> ${this.untestedNote}\n\n` : '';
    const text = warning + this.markdown({ maxBytes: apiTextBytes, detailed: 3, links: this.links('run', 'artifact') });
    const { postComment } = await import('./comment.js');
    await postComment(api, { pullRequest, key: `${stepKey}/${this.title}`, text, commit: this.subject.sources.tested });
  }

  private async writeSummary(): Promise<void> {
    if (!this.step.environment.GITHUB_STEP_SUMMARY) return;
    await this.step.clients.core.summary.addRaw(this.markdown({ links: this.links('artifact') })).write();
  }

  private setOutputs(): void {
    const { reportFile, baseline, failOn } = this.step.inputs.options;
    const outputs = outputsOf(this.result, this.outcome, baseline !== undefined || failOn === 'new');
    const files = { 'report-file': reportFile, 'artifact-url': this.artifactUrl ?? '' };
    for (const [name, value] of Object.entries({ ...outputs, ...files })) this.step.clients.core.setOutput(name, value);
  }
}
