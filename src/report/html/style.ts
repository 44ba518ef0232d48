const light = `color-scheme: light; --page: #f5f6f8; --card: #fff; --well: #f6f8fa; --line: #dde1e7; --ink: #1c2128;
  --faint: #626c78; --good: #16793a; --bad: #cf222e; --odd: #b35000; --warning: #8f6400; --place: #0a62c9;`;
const dark = `color-scheme: dark; --page: #0e1116; --card: #171b22; --well: #10141a; --line: #2d343e; --ink: #e4e9ef;
  --faint: #929ca9; --good: #4ac269; --bad: #ff7b72; --odd: #f5974e; --warning: #dcb043; --place: #6cb2ff;`;

export const style = `
:root { ${light} --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
:root[data-theme=dark] { ${dark} }
@media (prefers-color-scheme: dark) { :root:not([data-theme=light]) { ${dark} } }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { max-width: 1120px; margin: 0 auto; padding: 28px 20px 60px; background: var(--page); color: var(--ink);
  font: 14px/1.5 system-ui, -apple-system, "Segoe UI", sans-serif; }
h1, h4, p, pre { margin: 0; }
pre, code, .where, .file > summary .name { font: 12.5px/1.55 var(--mono); }
:focus-visible { outline: 2px solid var(--place); outline-offset: -2px; }

.passed, .success { --tone: var(--good); }
.failed, .failure { --tone: var(--bad); }
.errored, .cancelled { --tone: var(--odd); }
.skipped { --tone: var(--faint); }
.newFailure { --tone: var(--bad); }
.fixed { --tone: var(--good); }
.added > summary .badge, button.added { --tone: var(--place); }
.flaky, .warned, .excused, .alreadyFailing, .newlySkipped { --tone: var(--warning); }
a { color: var(--place); }
.good { color: var(--good); } .bad { color: var(--bad); } .warning { color: var(--warning); }
.faint { color: var(--faint); } .place { color: var(--place); }

.top { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 14px; }
h1 { color: var(--tone); font-size: 28px; letter-spacing: -.02em; }
.counts { flex: 1; font-size: 17px; text-wrap: balance; }
.compared .top { flex-wrap: nowrap; align-items: start; }
.compared #theme { order: 1; }
.compared h1 { flex: 1; margin-bottom: 6px; line-height: 1.25; }
h1 span { color: var(--tone); white-space: nowrap; }
h1 small { color: var(--faint); font-size: 20px; font-weight: 600; }
h1 .added, h1 .removed { color: var(--faint); }
.compared .counts { font-size: 15px; overflow-wrap: anywhere; }
.notice { margin-bottom: 10px; padding: 10px 14px; border: 1px solid color-mix(in srgb, var(--warning) 45%, transparent);
  border-radius: 9px; background: color-mix(in srgb, var(--warning) 9%, var(--card)); overflow-wrap: anywhere; }
.notice ul { display: flex; flex-wrap: wrap; gap: 4px 6px; max-height: 130px; margin: 6px 0 0; padding: 0; overflow: auto;
  list-style: none; }
.notice li { padding: 1px 8px; border: 1px solid var(--line); border-radius: 6px; background: var(--card); }
.facts { color: var(--faint); overflow-wrap: anywhere; }
.shares { display: flex; gap: 2px; height: 8px; margin: 14px 0 18px; border-radius: 4px; overflow: hidden; }
.shares i { min-width: 6px; background: var(--tone); }

button, input { padding: 5px 12px; border: 1px solid var(--line); border-radius: 7px; background: var(--card);
  color: inherit; font: inherit; }
button { cursor: pointer; }
button b { margin-left: 3px; color: var(--tone, var(--faint)); }
button[aria-pressed=true] { border-color: var(--tone, var(--ink)); box-shadow: inset 0 0 0 1px var(--tone, var(--ink)); }
#theme { flex: none; color: var(--faint); font-size: 12px; }
nav { position: sticky; top: 0; z-index: 3; display: flex; flex-wrap: wrap; gap: 6px; padding: 10px 0;
  background: var(--page); }
input { flex: 1; min-width: 220px; }
#nothing { padding: 40px; color: var(--faint); text-align: center; }

.card { margin-bottom: 10px; border: 1px solid var(--line); border-radius: 9px; background: var(--card); overflow: clip; }
details { scroll-margin-top: 64px; }
summary { display: flex; align-items: center; gap: 10px; padding: 7px 14px; cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary:hover { background: var(--well); }
.card > summary { padding-block: 9px; font-weight: 600; }
.card > summary::before, .list > summary::before, .curl > summary::before { content: ""; flex: none; width: 6px; height: 6px; margin: 0 6px;
  border: solid var(--faint); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
details[open] > summary::before { rotate: 45deg; }
.name { flex: 1; min-width: 0; overflow-wrap: anywhere; }
.file > summary .name { font-weight: 700; font-size: 13px; }
.count, .tag { color: var(--tone); font-size: 12px; font-weight: 600; white-space: nowrap; }
.counters { display: flex; flex-wrap: wrap; gap: 0 10px; }
.badge { flex: none; padding: 0 8px; border-radius: 10px; color: var(--tone); font-size: 12px; font-weight: 600;
  background: color-mix(in srgb, var(--tone) 12%, transparent); white-space: nowrap; }
.aside, .time { color: var(--faint); font-size: 12px; font-weight: 400; }
.aside { max-width: 45%; overflow-wrap: anywhere; }
.time { min-width: 52px; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.note { padding: 7px 14px; border-top: 1px solid var(--line); color: var(--warning); overflow-wrap: anywhere; }

.list + .list, .entry, .more { border-top: 1px solid var(--line); }
.list > summary { padding-block: 8px; background: var(--well); color: var(--tone, var(--ink)); font-weight: 600; }
.list.added { --tone: var(--ink); }
.entry { display: grid; grid-template-columns: 18px minmax(0, 1fr) fit-content(40%); align-items: baseline; gap: 0 10px;
  padding: 7px 14px; color: inherit; text-decoration: none; overflow-wrap: anywhere; }
a.entry:hover { background: var(--well); }
a.entry:hover .name { text-decoration: underline; }
.entry .where { text-align: right; }
div.entry .where { color: var(--faint); }
.entry .badge { display: inline-block; }
.why { grid-column: 2 / -1; color: var(--faint); font-size: 13px; }
.why code { color: var(--ink); }
.entry.failed .name, .entry.errored .name { font-weight: 600; }
.more { padding: 7px 14px 7px 42px; color: var(--faint); }

.test { border-top: 1px solid var(--line); content-visibility: auto; contain-intrinsic-size: auto 35px; }
p.test { padding: 7px 14px 7px 39px; border-left: 3px solid var(--tone); overflow-wrap: anywhere; }
.test[open] > summary .name { font-weight: 600; }
.mark { flex: none; width: 18px; height: 18px; border-radius: 50%; color: var(--tone); text-align: center;
  background: color-mix(in srgb, var(--tone) 16%, transparent); font: 700 11px/18px system-ui, sans-serif; }
.body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; padding: 0 14px 14px 42px; }
.where { color: var(--place); overflow-wrap: anywhere; }
pre { padding: 9px 12px; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
div.failure, section pre, .curl pre { border: 1px solid var(--line); border-radius: 7px; background: var(--well); }
div.failure { border-left: 3px solid var(--edge, var(--bad)); }
.test.errored { --edge: var(--odd); }
.test.alreadyFailing { --edge: var(--warning); }
.rerun { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0 6px; }
.rerun h4 { grid-column: 1 / -1; }
.rerun code { padding: 7px 12px; border: 1px solid var(--line); border-radius: 7px; background: var(--well);
  white-space: pre-wrap; overflow-wrap: anywhere; user-select: all; }
.copy { align-self: start; min-width: 76px; min-height: 35px; }
.source { border-bottom: 1px solid var(--line); white-space: pre; }
.exchange { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 10px; }
section { display: flex; flex-direction: column; min-width: 0; }
section pre { flex: 1 1 auto; max-height: 340px; }
.exchange pre::first-line { font-weight: 700; }
h4, .curl > summary { padding: 2px 0 4px; color: var(--faint); font-size: 12px; font-weight: 600; }
.curl > summary { gap: 2px; }
.curl pre { user-select: all; }

.lanes { display: grid; grid-template-columns: auto 1fr; align-items: center; gap: 4px 12px; padding: 0 18px 10px;
  color: var(--faint); font-size: 12px; }
.lane { position: relative; height: 16px; border-radius: 3px; background: var(--well); }
.lane a { position: absolute; inset-block: 0; min-width: 3px; border-right: 1px solid var(--card); border-radius: 3px;
  background: var(--tone); }
.lane .passed { opacity: .6; }
.lane .failed, .lane .errored, .lane .alreadyFailing { z-index: 1; min-width: 5px; }
.lane a:hover { z-index: 2; opacity: 1; outline: 2px solid var(--ink); }
.axis { display: flex; justify-content: space-between; }
@media (max-width: 600px) {
  body { padding: 16px 10px; }
  h1 { flex: 1; }
  .counts { flex-basis: 100%; order: 1; font-size: 15px; }
  .body { padding-left: 14px; }
  code.aside { display: none; }
  .compared .top { display: block; }
  .compared #theme { float: right; margin: 0 0 4px 8px; }
  h1 { font-size: 24px; }
  h1 small { font-size: 17px; }
  nav { position: static; }
  nav button { padding-inline: 9px; font-size: 13px; }
  details { scroll-margin-top: 8px; }
  .file > summary, .test > summary { flex-wrap: wrap; align-items: baseline; gap: 2px 10px; }
  .file > summary::before { translate: 0 -2px; }
  .file > summary .name, .test > summary .name { flex: 1 0 calc(100% - 92px); }
  .counters, .test > summary :is(.badge, .tag, span.aside) { order: 1; margin-left: 28px; }
  .counters, span.aside { flex-basis: calc(100% - 28px); max-width: none; }
  .entry { grid-template-columns: 18px minmax(0, 1fr); }
  .entry .where { grid-column: 2; text-align: left; }
  .lanes { padding-inline: 14px; }
  .axis span:nth-child(even) { display: none; }
  pre { padding-inline: 9px; font-size: 12px; }
}
`;
