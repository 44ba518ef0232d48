name: tprun
description: Run plain-text API tests (.tp, .http, .httptest.json) and annotate the line that failed.
branding:
  icon: check-circle
  color: green

inputs:
  path:
    description: Test files, folders or globs, one a line. `file:line` runs the test at that line. One that starts with `!` is left out. The default is the working directory.
  working-directory:
    description: The folder that paths are relative to, and in which `start` runs. The default is the workspace.
  environment:
    description: The environment to use, by its name in the environment files.
  secrets:
    description: Variables whose values are hidden in all output, as `KEY=VALUE` lines or one JSON object.
  variables:
    description: Variables that beat any file's value, as `KEY=VALUE` lines or one JSON object.
  env-file:
    description: An environment file, or a .env file.
  config:
    description: A hitspec.yaml to use instead of the nearest.
  init-script:
    description: The script to run first, instead of init.csx.
  start:
    description: A command that starts the API under test. It is stopped afterwards.
  wait-on:
    description: A URL to wait for, until it answers with a status below 500.
  wait-timeout:
    description: The limit for `wait-on`. The default is 60s.
  tags:
    description: Run only requests with one of these tags, separated by commas.
  exclude-tags:
    description: Leave out requests with one of these tags.
  name:
    description: Run only requests, cases or script tests of this name. `*` is a wildcard.
  exclude:
    description: Files or folders to leave out, one glob a line.
  shard:
    description: Run one part of the tests, such as `2/4`, in a job matrix.
  merge:
    description: Result files, folders or globs of shards, one a line. They are joined, and no test runs.
  matrix:
    description: The job's matrix values, by which results are told from those of other legs. Leave it as it is.
    default: ${{ toJSON(matrix) }}
  allow-empty:
    description: Whether to pass when there is no test to run.
  dialect:
    description: Read .http files as teapie, hitspec, httpspec, httprunner, httpyac or plain.
  jobs:
    description: How many independent files run at once. The default is 1.
  parallel:
    description: Whether to run five files at once.
  bail:
    description: Whether to stop at the first failure.
  strict:
    description: Whether to fail on any warning, and when no test ran.
  openapi:
    description: An OpenAPI or Swagger document, as a file or a URL. Every exchange is checked against it.
  min-coverage:
    description: The percentage of the document's operations that the tests must reach. With shards, the merge judges it.
  baseline:
    description: Earlier JSON results to compare with, or `auto` for the base branch's latest, which needs the permission to read actions.
  fail-on:
    description: With `new`, a test that was failing in the baseline does not fail the step. The default is `any`.
  timeout:
    description: The limit for one exchange, such as 500ms or 2m. The default is 30s.
  script-timeout:
    description: The limit for one script or test body. The default is 30s.
  delay:
    description: A pause before each request. A bare number is milliseconds.
  retries:
    description: How many times to repeat a failed request that has no retry directive of its own.
  allow-shell:
    description: Whether to run the shell commands of `@before`, `@after` and `>>>shell`.
  dry-run:
    description: Whether to show the requests and send nothing.
  update-snapshots:
    description: Whether to rewrite snapshots that differ.
  stress:
    description: Whether to run the files over and over, as a load test.
  duration:
    description: How long the load lasts. The default is 30s.
  rate:
    description: How many requests to send in a second. The default is 10.
  vus:
    description: How many virtual users to keep busy, instead of a rate.
  max-vus:
    description: The most virtual users that may keep up a rate. The default is 100.
  ramp-up:
    description: The time over which the load rises to its rate or its users.
  think-time:
    description: Each virtual user's pause after a request. A bare number is milliseconds.
  threshold:
    description: Limits that the load test must keep, such as `p95<200ms`, one a line or separated by commas.
  profile:
    description: The entry of `stress.profiles` in hitspec.yaml to take these settings from.
  header:
    description: "Headers for each request that lacks them, one `Name: value` on each line."
  insecure:
    description: Whether to accept any TLS certificate.
  proxy:
    description: A proxy for the tests' requests.
  cacert:
    description: A PEM file of further certificates to trust.
  cert:
    description: A client certificate (PEM, .pfx or .p12).
  key:
    description: The client certificate's key (PEM).
  key-passphrase:
    description: The passphrase of that key, or of a .pfx or .p12 file. It is hidden in all output.
  cookies:
    description: Whether to keep cookies in every dialect.
  max-response-size:
    description: The largest body to accept. The default is 100MB.
  report-file:
    description: Where to write the JUnit XML.
    default: tprun-results/junit.xml
  report-json:
    description: Where to write the JSON results. The default is results.json beside `report-file`.
  report-html:
    description: Where to write the HTML page. The default is report.html beside `report-file`.
  coverage:
    description: Whether to list in the log the operations and statuses that were reached, and the others. The summary always does.
  coverage-output:
    description: A .json, .html or .md file for that list. It is added to the artifact.
  output:
    description: A further report to print or write, one of junit, json, tap, html and markdown.
  output-file:
    description: Where to write `output`.
  log:
    description: A file for a copy of the console output.
  dump-expanded:
    description: Whether to print the text that each Liquid template expands to.
  dump-expanded-dir:
    description: A folder for the text that each Liquid template expands to.
  verbose:
    description: Whether to print each exchange and a curl command to repeat it.
  quiet:
    description: Whether to print only failures and the totals.
  no-color:
    description: Whether to print without colour.
  artifact-name:
    description: The artifact that the reports are uploaded to. Empty for no upload.
    default: tprun-results
  check-name:
    description: The name of the check run, which needs the permission to write checks. Empty for none.
    default: tprun
  annotations:
    description: Whether to annotate the failing lines. Turn it off in shards whose merge annotates them.
    default: 'true'
  comment:
    description: Whether to keep one comment on the pull request, which needs the permission to write to pull requests.
    default: 'false'
  fail-on-error:
    description: Whether a failed test fails the step. A wrong input or a run with no tests always does.
    default: 'true'
  github-token:
    description: The token for the check run and the comment. Empty for neither.
    default: ${{ github.token }}
  github-timeout:
    description: How long to wait for one answer from GitHub, or for the upload.
    default: 20s

outputs:
  conclusion:
    description: One of success, failure and cancelled.
  total:
    description: The number of tests.
  passed:
    description: How many tests passed, flaky ones included.
  failed:
    description: How many tests had a check that said no.
  errors:
    description: How many tests could not be judged. An error of the run itself counts as one.
  skipped:
    description: How many tests did not run.
  flaky:
    description: How many tests passed only after a retry.
  warnings:
    description: How many warnings the run gave.
  new-failures:
    description: How many tests fail that did not in the baseline, or all that fail if it was unusable. Empty when none was asked for.
  fixed:
    description: How many tests pass that failed in the baseline. Like the two below, it is empty without a usable baseline.
  already-failing:
    description: How many tests fail as they did in the baseline.
  removed:
    description: How many tests of the baseline are gone.
  coverage:
    description: The percentage of the OpenAPI document's operations that were reached, such as 87.5. Like the five below, it is empty without a document.
  operations-reached:
    description: How many operations were reached.
  operations-total:
    description: How many operations the document has.
  status-coverage:
    description: The percentage of the documented statuses that were reached.
  statuses-reached:
    description: How many documented statuses were reached.
  statuses-total:
    description: How many statuses the document has.
  requests:
    description: How many requests of a load test ended. Like the six below, it is empty without `stress`.
  rps:
    description: How many of them ended in a second, on average.
  error-rate:
    description: The percentage of them that failed, such as 0.25.
  p50:
    description: The median latency, in milliseconds. Like the two below, it is empty when nothing was measured.
  p95:
    description: The 95th percentile of the latency, in milliseconds.
  p99:
    description: The 99th percentile of the latency, in milliseconds.
  rate-kept:
    description: Whether the requests were sent at the rate that was asked for. Empty for a load of `vus`.
  report-file:
    description: The absolute path of the JUnit XML.
  artifact-url:
    description: The download page of the artifact. Empty when nothing was uploaded.

runs:
  using: node24
  main: dist/action/index.js
