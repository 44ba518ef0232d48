export const id=9240,ids=[9240],modules={59240:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.r(__webpack_exports__),__webpack_require__.d(__webpack_exports__,{renderHtml:()=>renderHtml});var external_node_crypto_=__webpack_require__(77598),result=__webpack_require__(12960),counted=__webpack_require__(84305),report_outcome=__webpack_require__(85066),figures=__webpack_require__(83762),problems=__webpack_require__(49435),printable=__webpack_require__(46496);const markup_text=value=>(0,printable.My)((0,printable.TN)(value)),htmlPaint=(tone,piece)=>tone==="plain"||piece===""?(0,printable.My)(piece):`<span class="${tone}">${(0,printable.My)(piece)}</span>`,suiteId=suite=>`f${suite}`,testId=(suite,test)=>`f${suite}-${test}`,script=`
const one = (selector) => document.querySelector(selector);
const search = one('#search');
const buttons = [...document.querySelectorAll('nav button')];
const files = [...document.querySelectorAll('.file')].map((element) => ({
  element,
  name: element.querySelector('.name').textContent,
  tests: [...element.querySelectorAll('.test')].map((element) => ({ element })),
}));
let status = 'test';
let timer;

function filter() {
  const words = search.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const narrowed = words.length > 0 || status !== 'test';
  let shown = 0;
  for (const file of files) {
    const before = shown;
    for (const test of file.tests) {
      const has = (word) => (test.text ??= (file.name + ' ' + test.element.textContent).toLowerCase()).includes(word);
      const matches = test.element.classList.contains(status) && words.every(has);
      if (test.element.hidden === matches) test.element.hidden = !matches;
      if (matches) shown++;
    }
    file.element.hidden = narrowed && shown === before;
    if (narrowed && shown > before && before < 300) file.element.open = true;
  }
  one('#nothing').hidden = shown > 0 || !narrowed;
  for (const button of buttons) button.setAttribute('aria-pressed', button.dataset.status === status);
}

function reveal(id) {
  const target = document.getElementById(id);
  if (!target) return;
  if (target.closest('[hidden]')) {
    status = 'test';
    search.value = '';
    filter();
  }
  target.open = target.closest('.file').open = true;
  target.scrollIntoView();
}

for (const button of buttons) {
  button.onclick = () => {
    status = button.dataset.status === status ? 'test' : button.dataset.status;
    filter();
  };
}
search.oninput = () => {
  clearTimeout(timer);
  timer = setTimeout(filter, 120);
};
one('#theme').onclick = () => {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
};
onclick = ({ target }) => target.hash && reveal(target.hash.slice(1));
one('nav').hidden = one('#theme').hidden = false;
reveal(location.hash.slice(1));
`,light=`color-scheme: light; --page: #f5f6f8; --card: #fff; --well: #f6f8fa; --line: #dde1e7; --ink: #1c2128;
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
.flaky, .warned { --tone: var(--warning); }
.good { color: var(--good); } .bad { color: var(--bad); } .warning { color: var(--warning); }
.faint { color: var(--faint); } .place { color: var(--place); }

.top { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 14px; }
h1 { color: var(--tone); font-size: 28px; letter-spacing: -.02em; }
.counts { flex: 1; font-size: 17px; }
.facts { color: var(--faint); overflow-wrap: anywhere; }
.shares { display: flex; gap: 2px; height: 8px; margin: 14px 0 18px; border-radius: 4px; overflow: hidden; }
.shares i { min-width: 6px; background: var(--tone); }

button, input { padding: 5px 12px; border: 1px solid var(--line); border-radius: 7px; background: var(--card);
  color: inherit; font: inherit; }
button { cursor: pointer; }
button b { margin-left: 3px; color: var(--tone, var(--faint)); }
button[aria-pressed=true] { border-color: var(--tone, var(--ink)); box-shadow: inset 0 0 0 1px var(--tone, var(--ink)); }
#theme { color: var(--faint); font-size: 12px; }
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
.card > summary::before, .curl > summary::before { content: ""; flex: none; width: 6px; height: 6px; margin: 0 6px;
  border: solid var(--faint); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
details[open] > summary::before { rotate: 45deg; }
.name { flex: 1; min-width: 0; overflow-wrap: anywhere; }
.file > summary .name { font-weight: 700; font-size: 13px; }
.count, .tag { color: var(--tone); font-size: 12px; font-weight: 600; white-space: nowrap; }
.aside, .time { color: var(--faint); font-size: 12px; font-weight: 400; }
.aside { max-width: 45%; overflow-wrap: anywhere; }
.time { min-width: 52px; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.note { padding: 7px 14px; border-top: 1px solid var(--line); color: var(--warning); overflow-wrap: anywhere; }

.test { border-top: 1px solid var(--line); content-visibility: auto; contain-intrinsic-size: auto 35px; }
.test[open] > summary .name { font-weight: 600; }
.mark { flex: none; width: 18px; height: 18px; border-radius: 50%; color: var(--tone); text-align: center;
  background: color-mix(in srgb, var(--tone) 16%, transparent); font: 700 11px/18px system-ui, sans-serif; }
.body { display: grid; grid-template-columns: minmax(0, 1fr); gap: 8px; padding: 0 14px 14px 42px; }
.where { color: var(--place); overflow-wrap: anywhere; }
pre { padding: 9px 12px; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
div.failure, section pre, .curl pre { border: 1px solid var(--line); border-radius: 7px; background: var(--well); }
div.failure { border-left: 3px solid var(--bad); }
.errored div.failure { border-left-color: var(--odd); }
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
.lane .failed, .lane .errored { z-index: 1; min-width: 5px; }
.lane a:hover { z-index: 2; opacity: 1; outline: 2px solid var(--ink); }
.axis { display: flex; justify-content: space-between; }
@media (max-width: 600px) { body { padding: 16px 10px; } .body { padding-left: 14px; } code.aside { display: none; } }
`;var exchange_text=__webpack_require__(93708),failure_text=__webpack_require__(17277),places=__webpack_require__(22751);const fullRoom={characters:32768,lines:1500},passedRoom={characters:4096,lines:200},look={paint:htmlPaint,width:130,context:2,room:{characters:8e3,lines:150}},marks={passed:"\u2713",failed:"\u2715",errored:"!",skipped:"\u2013"};function testRow(test,id2,open){const{status,exchange}=test,summary=[`<i class="mark" role="img" aria-label="${status}">${marks[status]}</i>`,`<span class="name">${markup_text((0,report_outcome.Gg)(test))}</span>`,test.flaky?'<span class="tag">flaky</span>':"",status==="skipped"&&test.skipReason?`<span class="aside">${markup_text(test.skipReason)}</span>`:"",exchange?`<code class="aside">${markup_text(`${exchange.method} ${exchange.status??""}`)}</code>`:"",status==="skipped"?"":`<span class="time">${(0,figures.S5)(test.durationMs)}</span>`].join("");return`<details class="${`test ${status}${test.flaky?" flaky":""}`}" id="${id2}"${open?" open":""}><summary>${summary}</summary><div class="body">${bodyOf(test)}</div></details>
`}function bodyOf(test){const room=(0,result.Qr)(test)?fullRoom:passedRoom,place=span=>(0,places.A)(span)?`<p class="where">${markup_text((0,places.Z)(span))}</p>`:"",failures=test.failures.map(failure=>{const frame=(0,failure_text.D$)(failure,look),source=frame.length>0?`<pre class="source">${frame.join(`
`)}</pre>`:"";return`${place(failure.span)}<div class="failure">${source}<pre>${(0,failure_text.bO)(failure,look).join(`
`)}</pre></div>`}),output=test.output?.length?pane("Script output",(0,printable.Xi)(test.output.join(`
`),room)):"";return(failures.join("")||place(test.span))+(test.exchange?exchangeView(test.exchange,room):"")+output}function exchangeView(exchange,room){const{status,durationMs,attempts}=exchange,response=(0,exchange_text.p)(exchange,room),timing=status===void 0?"":` in ${(0,figures.S5)(durationMs)}`,panes=[pane(`Request${attempts>1?`, sent ${attempts} times`:""}`,(0,exchange_text.t8)(exchange,room)),pane(`Response${timing}`,response.length>0?response:[String(status??"None came.")])],curl=`<details class="curl"><summary>curl command</summary><pre>${(0,printable.My)((0,exchange_text.O4)(exchange,room.characters))}</pre></details>`;return`<div class="exchange">${panes.join("")}</div>${exchange.detail?curl:""}`}function pane(heading,lines){return`<section><h4>${heading}</h4><pre>${(0,printable.My)(lines.join(`
`))}</pre></section>`}var maps=__webpack_require__(56470);const mostTestBars=600;function timeline(suites){const byTest=suites.reduce((sum,[,suite])=>sum+suite.tests.length,0)<=mostTestBars,lanes=new Map;let from=Number.POSITIVE_INFINITY,to=0;for(const[index,suite]of suites)for(const bar of byTest?testBars(suite,index):[suiteBar(suite,index)])(0,maps.P)(lanes,suite.job,()=>[]).push(bar),from=Math.min(from,bar.startMs),to=Math.max(to,bar.startMs+bar.durationMs);if(lanes.size===0)return"";const length=Math.max(to-from,1),percent=ms=>`${(ms/length*100).toFixed(2)}%`,anchor=({id:id2,label,status,startMs,durationMs})=>`<a class="${status}" href="#${id2}" tabindex="-1" title="${markup_text(label)} (${(0,figures.S5)(durationMs)})" style="left:${percent(startMs-from)};width:${percent(durationMs)}"></a>`,rows=[...lanes].sort(([a],[b])=>a-b).map(([job,bars])=>`<span>Job ${job+1}</span><div class="lane">${bars.map(anchor).join("")}</div>`),ticks=[0,1,2,3,4].map(quarter=>`<span>${(0,figures.S5)(length*quarter/4)}</span>`);return`<details class="card timeline" open><summary>Timeline</summary><div class="lanes">${rows.join(`
`)}<span></span><div class="axis">${ticks.join("")}</div></div></details>
`}function testBars(suite,suiteIndex){return suite.tests.map((test,index)=>({id:testId(suiteIndex,index),label:`${suite.file}: ${(0,report_outcome.Gg)(test)}`,status:test.flaky?"flaky":test.status,startMs:test.startMs,durationMs:test.durationMs})).filter(({status})=>status!=="skipped")}function suiteBar(suite,index){const{file,startMs,durationMs}=suite;return{id:suiteId(index),label:file,status:(0,report_outcome.cd)(suite),startMs,durationMs}}const openFailures=20,openRows=300,kinds=[["failed","failed","Failed"],["errors","errored","Errored"],["flaky","flaky","Flaky"],["skipped","skipped","Skipped"],["passed","passed","Passed"]];function*renderHtml(result2){const outcome=(0,report_outcome.sG)(result2);yield`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${(0,external_node_crypto_.createHash)("sha256").update(script).digest("base64")}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report_outcome.rY[outcome.heading]}: ${(0,report_outcome.WN)(outcome.totals)} \xB7 tprun</title>
<style>${style}</style></head><body>
${header(result2,outcome)}<main>
`;const numbered=[...outcome.suites.entries()];yield timeline(numbered.slice(outcome.suites.length-result2.suites.length)),yield toolbar(outcome.totals);const opened=new Set(outcome.broken.slice(0,openFailures));for(const[index,suite]of(0,report_outcome.cu)(numbered,([,each])=>each)){const open=outcome.totals.total<=openRows||suite.tests.some(test=>opened.has(test));yield suiteStart(suite,index,open);for(const[at,test]of suite.tests.entries())yield testRow(test,testId(index,at),opened.has(test));yield`</details>
`}yield`<p id="nothing" hidden>No test matches.</p></main><script>${script}<\/script></body></html>
`}function header(result2,{heading,totals}){const facts=[(0,counted.h)(result2.suites.length,"file"),(0,figures.S5)(result2.durationMs),result2.environment&&`environment ${result2.environment}`,result2.shard&&`shard ${result2.shard.index}/${result2.shard.count}`,`${result2.startedAt.slice(0,16).replace("T"," ")} UTC`,result2.exit&&(0,report_outcome.Tp)(result2.exit)],shares=kinds.filter(([count])=>count!=="flaky"&&totals[count]>0).map(([count,status])=>`<i class="${status}" style="flex-grow:${totals[count]}"></i>`);return`<header><div class="top"><h1 class="${heading}">${report_outcome.rY[heading]}</h1><p class="counts">${(0,report_outcome.WN)(totals)}</p>
<button id="theme" hidden>Light / dark</button></div>
<p class="facts"><b>tprun</b> \xB7 ${markup_text(facts.filter(Boolean).join(" \xB7 "))}</p><div class="shares">${shares.join("")}</div></header>
`}function toolbar(totals){const buttons=kinds.filter(([count])=>totals[count]>0).map(([count,status,label])=>`<button class="${status}" data-status="${status}" aria-pressed="false">${label} <b>${totals[count]}</b></button>`);return`<nav hidden><button data-status="test" aria-pressed="true">All <b>${totals.total}</b></button>${buttons.join("")}
<input id="search" type="search" placeholder="Search names, URLs and bodies" aria-label="Search"></nav>
`}function suiteStart(suite,index,open){const totals=(0,result.vA)([suite]),counts=kinds.filter(([count])=>totals[count]>0).map(([count,status])=>`<span class="count ${status}">${totals[count]} ${status}</span>`);suite.warnings.length>0&&counts.push(`<span class="count warned">${(0,counted.h)(suite.warnings.length,"warning")}</span>`);const warnings=suite.warnings.map(problem=>`<p class="note">${markup_text((0,problems.V)(problem))}</p>`);return`<details class="card file" id="${suiteId(index)}"${open?" open":""}><summary><span class="name">${markup_text(suite.file)}</span>${counts.join("")}<span class="time">${(0,figures.S5)(suite.durationMs)}</span></summary>${warnings.join("")}
`}})};
