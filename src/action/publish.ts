import { type Coverage, operationShareOf, statusShareOf } from '../model/coverage.js';
import { messageOf } from '../model/fault.js';
import type { RunResult } from '../model/result.js';
import { type Annotation, annotationsOf, commandsFor, neutralise, workspacePath } from '../report/annotations.js';
import { type MarkdownSettings, renderMarkdown } from '../report/markdown.js';
import { type Outcome, outcomeOf } from '../report/outcome.js';
import { oneLine } from '../report/parts/printable.js';
import type { Secrets } from '../secrets/secrets.js';
import { counted } from '../text/counted.js';
import { GitHubApi } from './github-api.js';
import type { GitHubClients } from './github-clients.js';
import { type Inputs, ownInputs } from './inputs.js';
import { print } from './log.js';
import { Patience } from './patience.js';
import { fileUrl, type WorkflowRun, workflowRunOf } from './workflow-run.js';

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
export function publish(result: RunResult, step: Step): Promise<void> {
  return new Publication(result, step).publish();
}

class Publication {
  private readonly outcome: Outcome;
  private readonly run: WorkflowRun;
  private readonly patience: Patience;
  /** What was not done, by cause. */
  private readonly troubles = new Map<string, string[]>();
  private api: GitHubApi | undefined;
  private artifactUrl: string | undefined;

  constructor(
    private readonly result: RunResult,
    private readonly step: Step,
  ) {
    this.outcome = outcomeOf(result);
    this.run = workflowRunOf(step.environment);
    this.patience = new Patience(step.inputs.githubTimeoutMs, step.signal);
  }

  async publish(): Promise<void> {
    const { annotates, options } = this.step.inputs;
    const pending = new Set(
      annotates ? annotationsOf(this.result, { root: options.root, workspace: options.root }) : [],
    );
    const annotationCount = pending.size;
    await Promise.all([
      this.attempt('The reports were not uploaded', () => this.upload()),
      this.attempt('The check run could not be published', () => this.createCheck(pending)),
    ]);
    if (pending.size < annotationCount)
      print(`The check '${oneLine(this.title)}' annotates ${counted(annotationCount - pending.size, 'line')}.\n`);
    for (const command of commandsFor([...pending])) process.stdout.write(`${command}\n`);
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
      const cause = oneLine(this.step.secrets.redact(messageOf(error)), 600);
      this.troubles.set(cause, [...(this.troubles.get(cause) ?? []), undone]);
    }
  }

  /** GitHub shows only the newest check of a name, so the legs of a matrix must not share one. */
  private get title(): string {
    const { checkName, options } = this.step.inputs;
    const name = checkName || ownInputs['check-name'];
    const shard = options.shard && `${options.shard.index}/${options.shard.count}`;
    const leg = [name === ownInputs['check-name'] && this.result.environment, shard].filter(Boolean).join(', ');
    return this.step.secrets.redact(leg ? `${name} (${leg})` : name);
  }

  private markdown(settings: Partial<MarkdownSettings>): string {
    const { root } = this.step.inputs.options;
    const urlOf = (file: string): string | undefined =>
      fileUrl(this.run, workspacePath(file, { root, workspace: root }));
    return renderMarkdown(this.result, { title: this.title, urlOf, ...settings });
  }

  private links(...wanted: ('run' | 'artifact')[]): MarkdownSettings['links'] {
    const known = { run: ['Full summary', this.run.url], artifact: ['Download the reports', this.artifactUrl] };
    return wanted.map((name) => known[name]).filter((link): link is [string, string] => !!link[1]);
  }

  /** A cancelled run has usually been overtaken by a newer one, whose check and comment should stand. */
  private async connect(): Promise<GitHubApi | undefined> {
    const { token } = this.step.inputs;
    if (!token || !this.run.repo || this.step.signal.aborted) return undefined;
    const { getOctokit } = await this.step.clients.loadRest();
    this.api ??= new GitHubApi(getOctokit(token).rest, this.run, this.patience);
    return this.api;
  }

  private async upload(): Promise<void> {
    const { clients, inputs, environment, secrets } = this.step;
    const token = environment.ACTIONS_RUNTIME_TOKEN;
    if (!inputs.artifactName) return;
    if (!token) return print('The reports were not uploaded: this runner has no artifact service.\n');
    const { shard } = inputs.options;
    const name = secrets.redact(inputs.artifactName) + (shard ? `-shard-${shard.index}-of-${shard.count}` : '');
    const { uploadReports } = await import('./artifact.js');
    const { DefaultArtifactClient } = await clients.loadArtifact();
    const destination = { name, token, serverUrl: this.run.serverUrl };
    // The client tells of its every step.
    const uploaded = await clients.core.group('Uploading the reports', () =>
      uploadReports(new DefaultArtifactClient(), inputs.options, destination, this.patience),
    );
    this.artifactUrl = this.run.url && `${this.run.url}/artifacts/${uploaded.id}`;
    print(`The reports are in the artifact '${uploaded.name}'.\n`);
  }

  private async createCheck(pending: Set<Annotation>): Promise<void> {
    const api = this.step.inputs.checkName && this.run.sha ? await this.connect() : undefined;
    if (!api) return;
    const text = this.markdown({ maxBytes: apiTextBytes, detailed: 10, links: this.links('run') });
    const { createCheckRun } = await import('./check-run.js');
    await createCheckRun(api, { name: this.title, outcome: this.outcome, summary: text }, pending);
  }

  private async comment(): Promise<void> {
    const { pullRequest, stepKey } = this.run;
    if (!this.step.inputs.comment) return;
    if (pullRequest === undefined) return print('There is no pull request to comment on.\n');
    if (!this.step.inputs.token) throw new Error("Input 'github-token' is empty.");
    const api = await this.connect();
    if (!api) return;
    const text = this.markdown({ maxBytes: apiTextBytes, detailed: 3, links: this.links('run', 'artifact') });
    const { postComment } = await import('./comment.js');
    await postComment(api, { pullRequest, key: `${stepKey}/${this.title}`, text });
  }

  private async writeSummary(): Promise<void> {
    if (!this.step.environment.GITHUB_STEP_SUMMARY) return;
    await this.step.clients.core.summary.addRaw(this.markdown({ links: this.links('artifact') })).write();
  }

  private setOutputs(): void {
    const { setOutput } = this.step.clients.core;
    const { conclusion, totals } = this.outcome;
    const files = { 'report-file': this.step.inputs.options.reportFile, 'artifact-url': this.artifactUrl ?? '' };
    const coverage = this.result.coverage && coverageOutputs(this.result.coverage);
    for (const [name, value] of Object.entries({ conclusion, ...totals, ...coverage, ...files }))
      setOutput(name, value);
  }
}

function coverageOutputs(coverage: Coverage): Record<string, number> {
  const [operations, statuses] = [operationShareOf(coverage), statusShareOf(coverage)];
  return {
    coverage: operations.percent,
    'operations-reached': operations.reached,
    'operations-total': operations.total,
    'status-coverage': statuses.percent,
    'statuses-reached': statuses.reached,
    'statuses-total': statuses.total,
  };
}
