export const id=7059,ids=[7059],modules={42555:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.d(__webpack_exports__,{l:()=>coverageCard,_:()=>coverageExtras});var model_coverage=__webpack_require__(56963),model_result=__webpack_require__(12960),counted=__webpack_require__(84305),summary=__webpack_require__(79157),markup=__webpack_require__(18268);const marks={complete:["\u2713","Reached, with every status"],partial:["\u2713","Reached, with statuses missing"],broken:["\u2715","Broke the document"],untested:["","Untested"],stray:["?","Not in the document"]},chipSigns={hit:"\u2713 ",miss:"",extra:"? "};function kindsOf(operation){const kinds=new Set([(0,summary.YP)(operation)]);return(0,summary.YP)({...operation,failures:0})==="partial"&&kinds.add("partial"),operation.undocumented.length>0&&kinds.add("stray"),[...kinds]}function chip(kind,status,meaning){const label=meaning&&` role="img" title="${(0,markup.Qq)(`${status}: ${meaning}`)}"`;return`<span class="chip ${kind}"${label??""}>${chipSigns[kind]}${(0,markup.Qq)(status)}</span>`}function operationRow(operation){const{summary:summary2,deprecated,calls,failures,statuses,undocumented,unchecked}=operation,notes=[summary2&&`<span>${(0,markup.Qq)(summary2)}</span>`,deprecated&&"<em>deprecated</em>",failures>0&&`<em class="bad">${failures} of ${(0,counted.h)(calls,"call")} broke the document</em>`,unchecked.length>0&&`<em class="warning">body not checked: ${(0,markup.Qq)(unchecked.join(", "))}</em>`],chips=[...statuses.map(({status,calls:calls2})=>calls2>0?chip("hit",status,(0,counted.h)(calls2,"call")):chip("miss",status,"not reached")),...undocumented.map(({status,calls:calls2})=>chip("extra",status,`undocumented, ${(0,counted.h)(calls2,"call")}`))];return row(kindsOf(operation),operation,notes.filter(Boolean).join(" "),chips.join(" "))}function strayRow(call){return row(["stray"],call,"","")}function row(kinds,call,notes,chips){const[kind="stray"]=kinds,[sign,label]=marks[kind],path=(0,markup.Qq)(call.path).replace(/(?<!^)\//g,"<wbr>/"),calls=call.calls>0?(0,counted.h)(call.calls,"call"):"untested";return`<li class="op ${kinds.join(" ")}"><i class="mark ${kind}" role="img" title="${label}">${sign}</i><div class="what"><code><b>${(0,markup.Qq)(call.method)}</b> <span>${path}</span></code> ${notes&&`<p>${notes}</p>`}</div> <span class="chips">${chips}</span><span class="calls">${calls}</span></li>
`}const coverageExtras={style:`
.alone { margin-bottom: 16px; }
.alone h1 { flex: 1; }
.coverage ul { margin: 0; padding: 0; list-style: none; }
.coverage .complete, .coverage .partial, .remarks .good, .hit { --tone: var(--good); }
.coverage .broken, .remarks .bad, .low { --tone: var(--bad); }
.coverage .stray, .extra { --tone: var(--odd); }
.coverage .untested, .remarks .warning { --tone: var(--warning); }
.remarks .faint, .miss, .sieve .partial { --tone: var(--faint); }

.headline { display: grid; grid-template-columns: 3fr 2fr; align-items: end; gap: 10px 36px; padding: 16px 20px 20px; }
.subject, .remarks { grid-column: 1 / -1; }
.subject { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 12px; overflow-wrap: anywhere; }
.subject h2 { margin: 0; font-size: 16px; }
.subject code { color: var(--faint); }
.figure p { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 10px; margin-bottom: 8px; }
.figure b { font-size: 24px; line-height: 1.1; letter-spacing: -.02em; }
.figure span { color: var(--faint); }
.lead b { font-size: 44px; color: var(--tone, var(--ink)); }
.lead span { color: var(--ink); font-size: 15px; }
.meter { position: relative; display: block; height: 10px; border-radius: 5px; background: var(--line); }
.meter i { display: block; min-width: 4px; height: 100%; border-radius: inherit; background: var(--tone, var(--good)); }
.meter u { position: absolute; inset-block: -4px; width: 4px; margin-left: -2px; border-inline: 1px solid var(--card);
  background: var(--ink); }
.coverage .remarks { display: flex; flex-wrap: wrap; gap: 6px 22px; margin-top: 8px; }
.remarks li { display: flex; gap: 8px; color: var(--ink); overflow-wrap: anywhere; }
.remarks .mark { margin-top: 2px; }
.remarks .bad { font-weight: 600; }

.operations, .group { border-top: 1px solid var(--line); }
.operations > summary, .group > summary { padding-block: 9px; font-weight: 600; }
.operations > summary::before, .group > summary::before { content: ""; flex: none; width: 6px; height: 6px; margin: 0 6px;
  border: solid var(--faint); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
.sieve { position: sticky; top: 0; z-index: 2; display: flex; flex-wrap: wrap; gap: 6px; padding: 8px 14px;
  background: var(--card); }
.sieve button[aria-pressed=true] { --tone: var(--ink); font-weight: 600; }
.legend { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 4px; padding: 2px 14px 10px;
  color: var(--faint); font-size: 12px; }
.legend .chip { font-family: inherit; font-weight: 400; }
.group > summary { scroll-margin-top: 56px; background: var(--well); }
.group > summary:hover .name { text-decoration: underline; }
.group .meter { flex: none; width: 120px; height: 6px; }
.ratio, .percent, .calls { font-size: 12px; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.ratio, .calls { color: var(--faint); font-weight: 400; }
.percent { min-width: 42px; }

.op { display: grid; grid-template-columns: 18px minmax(0, 1fr) fit-content(38%) 62px; align-items: start; gap: 4px 10px;
  padding: 7px 14px; border-top: 1px solid var(--line); content-visibility: auto; contain-intrinsic-size: auto 22px; }
.op .mark, .calls { margin-top: 2px; }
.op .mark.complete { background: var(--good); color: var(--card); }
.op .mark.partial { box-shadow: inset 0 0 0 1.5px var(--good); background: none; }
.op .mark.untested { border: 1.5px dashed var(--warning); background: none; }
.op.untested { background: color-mix(in srgb, var(--warning) 7%, transparent); }
.op.untested .calls { color: var(--warning); font-weight: 600; }
.what { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 14px; padding-left: 60px; overflow-wrap: anywhere; }
.what code { display: flex; align-items: baseline; margin-left: -60px; font-size: 13px; line-height: 22px; }
.what b { flex: none; min-width: 60px; padding-right: 6px; color: var(--place); font-size: 12px; }
.what p { display: flex; flex-wrap: wrap; gap: 0 10px; color: var(--faint); font-size: 13px; }
.what em { font-style: normal; font-weight: 600; }
.chips { display: flex; flex-wrap: wrap; justify-content: end; gap: 4px; }
.chip { padding: 0 7px; border: 1px solid transparent; border-radius: 11px; color: var(--tone); overflow-wrap: anywhere;
  background: color-mix(in srgb, var(--tone) 10%, transparent); font: 600 12px/20px var(--mono); }
.chip.miss { border: 1px dashed var(--faint); background: none; font-weight: 400; }
.chip.extra { border-color: var(--tone); }

@media (max-width: 700px) {
  .headline { grid-template-columns: minmax(0, 1fr); gap: 14px; padding: 14px; }
  .sieve { position: static; }
  .sieve button { padding-inline: 8px; font-size: 13px; }
  .sieve input { min-width: 100%; }
  .group > summary { gap: 6px; }
  .group .meter { width: 40px; }
  .op { grid-template-columns: 18px minmax(0, 1fr) auto; contain-intrinsic-size: auto 70px; }
  .what { grid-column: 2 / -1; flex-direction: column; padding-left: 0; }
  .what code { display: block; margin-left: 0; }
  .what b { padding: 0; }
  .op .chips { grid-area: 2 / 2; justify-content: start; }
  .calls { grid-area: 2 / 3; }
}
@media (forced-colors: active) { .meter { outline: 1px solid; } .meter i, .meter u { background: CanvasText; } }
`,script:`
const sieve = one('.sieve');
const search = one('.sieve input');
const buttons = [...sieve.querySelectorAll('button')];
const groups = [...document.querySelectorAll('.group')].map((element) => ({
  element,
  name: element.querySelector('.name').textContent,
  rows: [...element.querySelectorAll('.op')].map((element) => ({ element })),
}));
let kind = 'op';
let timer;

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const narrowed = words.length > 0 || kind !== 'op';
  let shown = 0;
  for (const group of groups) {
    const before = shown;
    for (const row of group.rows) {
      row.text ??= [group.name, ...[...row.element.querySelectorAll('.what, .chips')].map((part) => part.textContent)]
        .join(' ').toLowerCase();
      const matches = row.element.classList.contains(kind) && words.every((word) => row.text.includes(word));
      if (row.element.hidden === matches) row.element.hidden = !matches;
      if (matches) shown++;
    }
    group.element.hidden = shown === before;
    // Without a filter, each tag goes back to how the reader left it.
    group.wasOpen ??= group.element.open;
    group.element.open = narrowed || group.wasOpen;
    if (!narrowed) group.wasOpen = undefined;
  }
  one('.legend [role=status]').textContent = narrowed ? (shown || 'No') + (shown === 1 ? ' match' : ' matches') : '';
  for (const button of buttons) button.setAttribute('aria-pressed', button.dataset.kind === kind);
}

for (const button of buttons) {
  button.onclick = () => {
    kind = button.dataset.kind === kind ? 'op' : button.dataset.kind;
    filter();
  };
}
search.oninput = () => {
  clearTimeout(timer);
  timer = setTimeout(filter, 120);
};
sieve.hidden = false;
`},openRows=60,signs={good:"\u2713",bad:"\u2715",warning:"!",faint:"i"},filters=[["untested","Untested"],["partial","Statuses missing"],["broken","Broke the document"],["stray","Undocumented"]];function*coverageCard(result,layout){const{coverage}=result,{operations,undocumented}=coverage,groups=(0,summary.eX)(coverage),isShort=operations.length+undocumented.length<=openRows,isListOpen=layout==="alone"||layout==="open"&&isShort;yield`<div class="card coverage" id="coverage" role="region" aria-label="API coverage">${headline(result,layout)}
`,yield`<details class="operations"${isListOpen?" open":""}><summary>Operations by tag</summary>${toolbar(coverage)}
`;const groupStart=(name,aside)=>`<details class="group"${isShort||groups.length===1?" open":""}><summary><span class="name">${(0,markup.Qq)(name)}</span>${aside}</summary><ul>
`;for(const{name,operations:operations2,share}of groups){const broken=operations2.filter(({failures})=>failures>0).length,figures=`${broken>0?`<span class="count broken" role="img" title="${broken} broke the document">\u2715 ${broken}</span>`:""}<span class="ratio">${share.reached} of ${share.total}</span>${meter(share)}<span class="percent">${share.percent}%</span>`;yield`${groupStart(name,figures)}${operations2.map(operationRow).join("")}</ul></details>
`}if(undocumented.length>0){const aside=`<span class="ratio">${(0,counted.h)(undocumented.length,"request")}</span>`;yield`${groupStart("Not in the document",aside)}${undocumented.map(strayRow).join("")}</ul></details>
`}yield`</details></div>
`}function headline(result,layout){const{coverage}=result,{title,document,minimum}=coverage,[operations,statuses]=[(0,model_coverage.kP)(coverage),(0,model_coverage.hD)(coverage)],name=layout==="alone"?title:`API coverage${title?` of ${title}`:""}`,figure=(classes,share,words,mark)=>`<div class="figure ${classes}"><p><b>${share.percent}%</b> <span>${words} reached</span></p>${meter(share,mark)}</div>`,remarks=(0,summary.ro)(result).map(remark=>`<li class="${remark.tone}"><i class="mark" aria-hidden="true">${signs[remark.tone]}</i><span>${(0,markup.Qq)((0,summary.$N)(remark))}</span></li>`),isLow=(0,model_result.zm)(result)||operations.reached===0;return`<div class="headline"><div class="subject">${name?`<h2>${(0,markup.Qq)(name)}</h2>`:""}<code>${(0,markup.Qq)(document)}</code></div>
${figure(isLow?"lead low":"lead",operations,(0,summary.M7)(operations),minimum)}${figure("",statuses,(0,summary.KQ)(statuses))}
${remarks.length>0?`<ul class="remarks">${remarks.join("")}</ul>`:""}</div>`}function meter({percent,reached},minimum){const fill=reached>0?`<i style="width:${percent}%"></i>`:"",mark=minimum?`<u style="left:${minimum}%" title="Minimum: ${minimum}%"></u>`:"";return`<span class="meter" aria-hidden="true">${fill}${mark}</span>`}function toolbar({operations,undocumented}){const rows=[...operations.map(kindsOf),...undocumented.map(()=>["stray"])],buttons=filters.flatMap(([kind,label])=>{const count=rows.filter(kinds=>kinds.includes(kind)).length;return count>0?`<button class="${kind}" data-kind="${kind}" aria-pressed="false">${label} <b>${count}</b></button>`:[]}),legend=[chip("hit","reached"),chip("miss","not reached")];return operations.some(operation=>operation.undocumented.length>0)&&legend.push(chip("extra","undocumented")),`<div class="sieve" role="search" aria-label="Operations" hidden><button data-kind="op" aria-pressed="true">All</button>${buttons.join("")}
<input type="search" placeholder="Search paths, tags and summaries" aria-label="Search operations"></div>
<div class="legend"><span role="status"></span><span class="chips" aria-hidden="true">${legend.join("")}</span></div>`}}),81613:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.d(__webpack_exports__,{UM:()=>factsLine,Qu:()=>framed,pI:()=>runFacts,mB:()=>themeButton});var external_node_crypto_=__webpack_require__(77598),figures=__webpack_require__(83762),markup=__webpack_require__(18268);const light=`color-scheme: light; --page: #f5f6f8; --card: #fff; --well: #f6f8fa; --line: #dde1e7; --ink: #1c2128;
  --faint: #626c78; --good: #16793a; --bad: #cf222e; --odd: #b35000; --warning: #8f6400; --place: #0a62c9;`,dark=`color-scheme: dark; --page: #0e1116; --card: #171b22; --well: #10141a; --line: #2d343e; --ink: #e4e9ef;
  --faint: #929ca9; --good: #4ac269; --bad: #ff7b72; --odd: #f5974e; --warning: #dcb043; --place: #6cb2ff;`,style=`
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
`,sharedScript=`
const one = (selector) => document.querySelector(selector);
one('#theme').onclick = () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
};
one('#theme').hidden = false;
`,themeButton='<button id="theme" hidden>Light / dark</button>';function*framed(title,extras,content){const script=sharedScript+extras.map(extra=>`{${extra.script}}`).join(`
`);yield`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${(0,external_node_crypto_.createHash)("sha256").update(script).digest("base64")}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${(0,markup.Qq)(title)} \xB7 tprun</title>
<style>${style}${extras.map(extra=>extra.style).join("")}</style></head><body>
`,yield*content,yield`<script>${script}<\/script></body></html>
`}function runFacts({environment,shard,startedAt}){return[environment&&`environment ${environment}`,shard&&`shard ${shard.index}/${shard.count}`,(0,figures.Tc)(startedAt)]}function factsLine(facts){return`<p class="facts"><b>tprun</b> \xB7 ${(0,markup.Qq)(facts.filter(Boolean).join(" \xB7 "))}</p>`}}),18268:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.d(__webpack_exports__,{Qq:()=>text,WE:()=>htmlPaint,ec:()=>testId,iT:()=>suiteId,w8:()=>statusMark});var _parts_printable_js__WEBPACK_IMPORTED_MODULE_0__=__webpack_require__(46496);const text=value=>(0,_parts_printable_js__WEBPACK_IMPORTED_MODULE_0__.My)((0,_parts_printable_js__WEBPACK_IMPORTED_MODULE_0__.TN)(value)),htmlPaint=(tone,piece)=>tone==="plain"||piece===""?(0,_parts_printable_js__WEBPACK_IMPORTED_MODULE_0__.My)(piece):`<span class="${tone}">${(0,_parts_printable_js__WEBPACK_IMPORTED_MODULE_0__.My)(piece)}</span>`,marks={passed:"\u2713",failed:"\u2715",errored:"!",skipped:"\u2013"},statusMark=status=>`<i class="mark" role="img" aria-label="${status}">${marks[status]}</i>`,suiteId=suite=>`f${suite}`,testId=(suite,test)=>`f${suite}-${test}`})};
