import { messageOf } from '../model/fault.js';
import { exitCodeOf, type RunResult } from '../model/result.js';
import { type Annotation, annotationsOf, commandsFor, neutralise } from '../report/annotations.js';
import { type MarkdownSettings, renderMarkdown } from '../report/markdown.js';
import { type Outcome, outcomeOf } from '../report/outcome.js';
import { oneLine } from '../report/parts/printable.js';
import { shortCommit } from '../report/placement/job.js';
import type { Workspace } from '../report/placement/workspace.js';
import type { Secrets } from '../secrets/secrets.js';
import { counted } from '../text/counted.js';
import type { CheckProgress } from './check-run.js';
import { GitHubApi } from './github-api.js';
import type { GitHubClients } from './github-clients.js';
import { failureNoteOf, headlineOf } from './headline.js';
import type { Inputs } from './inputs.js';
import { print } from './log.js';
import { outputsOf } from './outputs.js';
import { Patience } from './patience.js';
import { RemoteFiles } from './remote-files.js';
import { type Subject, subjectOf } from './subject.js';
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
  /** What was not done, by cause. */
  private readonly troubles = new Map<string, string[]>();
  private readonly title: string;
  private readonly check: CheckProgress = { isCreated: false, carried: new Set() };
  private api: GitHubApi | undefined;
  private remote: RemoteFiles | undefined;
  private artifactUrl: string | undefined;

  constructor(
    private readonly result: RunResult,
    private readonly step: Step,
    private readonly subject: Subject,
    private readonly workspace: Workspace,
  ) {
    this.title = step.secrets.redact(subject.name);
    this.outcome = outcomeOf(result);
    this.run = workflowRunOf(step.environment);
    this.patience = new Patience(step.inputs.githubTimeoutMs, step.signal);
  }

  async publish(): Promise<void> {
    const { sources } = this.subject;
    const annotations = this.step.inputs.annotates ? annotationsOf(this.result, sources) : [];
    if (this.untestedNote) print(`${this.untestedNote}\n`);
    let inCheck = annotations;
    await Promise.all([
      this.attempt('The reports were not uploaded', () => this.upload()),
      this.attempt('The check run could not be published', async () => {
        const api = this.step.inputs.checkName && sources.tested ? await this.connect() : undefined;
        if (!api) return;
        inCheck = await this.movedTo(sources.tested, annotations);
        await this.createCheck(api, inCheck);
      }),
    ]);
    await this.printAnnotations(
      annotations.filter((_, index) => !this.check.carried.has(inCheck[index] as Annotation)),
    );
    await this.attempt('The outputs were not set', async () => this.setOutputs());
    await this.attempt('The job summary was not written', () => this.writeSummary());
    await this.attempt('The comment was not posted', () => this.comment());
    if (this.troubles.size === 0) return;
    const lines = [...this.troubles].map(([cause, undone]) => `${undone.join('. ')}: ${cause}`);
    const text = `${lines.join('\n')}\nThe verdict and the report files are not affected.`;
    this.step.clients.core.warning(neutralise(text), { title: 'tprun' });
  }

  private async attempt(undone: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.noteTrouble(undone, error);
    }
  }

  private noteTrouble(undone: string, error: unknown): void {
    const cause = oneLine(this.step.secrets.redact(messageOf(error)), 600);
    this.troubles.set(cause, [...(this.troubles.get(cause) ?? []), undone]);
  }

  /** A green comment must not seem to be about changes that never ran. */
  private get untestedNote(): string | undefined {
    const { head, sha, pullRequest } = this.run;
    const { tested } = this.subject.sources;
    const ran = `The tests ran on commit ${shortCommit(tested)}`;
    if (pullRequest === undefined || tested === head) return undefined;
    if (head) return `${ran}, which is not this pull request's head, ${shortCommit(head)}.`;
    // The event of a comment does not name the head.
    return tested === sha && !this.run.shaIsMerge
      ? `${ran} of the default branch, not on this pull request.`
      : undefined;
  }

  private async movedTo(commit: string, annotations: Annotation[]): Promise<Annotation[]> {
    if (annotations.length === 0) return annotations;
    if (!this.remote) {
      // A connection of its own, so that a look-up that hangs does not cost the check.
      const api = await this.newApi();
      this.remote = api && new RemoteFiles(api);
    }
    const { workspace, remote } = this;
    const { movedTo } = await import('../report/placement/move.js');
    return movedTo(commit, annotations, this.subject.sources, { workspace, remote, ranHere: !this.step.inputs.merges });
  }

  private async printAnnotations(left: Annotation[]): Promise<void> {
    const { result, outcome, check, title } = this;
    if (check.carried.size > 0)
      print(`The check '${oneLine(title)}' annotates ${counted(check.carried.size, 'line')}.\n`);
    const annotations = await this.movedTo(this.run.shownOn, left);
    const trouble = this.remote?.trouble;
    if (trouble) this.noteTrouble("Some annotations could not be matched to the pull request's lines", trouble);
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

  private async createCheck(api: GitHubApi, annotations: Annotation[]): Promise<void> {
    const { result, outcome, title: name } = this;
    const summary = this.markdown({ maxBytes: apiTextBytes, detailed: 10, links: this.links('run') });
    const commit = this.subject.sources.tested;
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
