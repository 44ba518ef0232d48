export const id=5147,ids=[5147],modules={85147:((__unused_webpack_module,__webpack_exports__,__webpack_require__)=>{__webpack_require__.r(__webpack_exports__),__webpack_require__.d(__webpack_exports__,{renderHtml:()=>renderHtml});var result=__webpack_require__(12960),counted=__webpack_require__(84305),summary=__webpack_require__(79157),report_outcome=__webpack_require__(85066),figures=__webpack_require__(83762),problems=__webpack_require__(49435),card=__webpack_require__(42555),html_frame=__webpack_require__(81613),markup=__webpack_require__(18268);const script=`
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
  if (!target?.closest('.file')) return;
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
onclick = ({ target }) => target.hash && reveal(target.hash.slice(1));
one('nav').hidden = false;
reveal(location.hash.slice(1));
`;var exchange_text=__webpack_require__(93708),failure_text=__webpack_require__(17277),places=__webpack_require__(22751),printable=__webpack_require__(46496);const fullRoom={characters:32768,lines:1500},passedRoom={characters:4096,lines:200},look={paint:markup.WE,width:130,context:2,room:{characters:8e3,lines:150}},marks={passed:"\u2713",failed:"\u2715",errored:"!",skipped:"\u2013"};function testRow(test,id2,open){const{status,exchange}=test,summary2=[`<i class="mark" role="img" aria-label="${status}">${marks[status]}</i>`,`<span class="name">${(0,markup.Qq)((0,report_outcome.Gg)(test))}</span>`,test.flaky?'<span class="tag">flaky</span>':"",status==="skipped"&&test.skipReason?`<span class="aside">${(0,markup.Qq)(test.skipReason)}</span>`:"",exchange?`<code class="aside">${(0,markup.Qq)(`${exchange.method} ${exchange.status??""}`)}</code>`:"",status==="skipped"?"":`<span class="time">${(0,figures.S5)(test.durationMs)}</span>`].join("");return`<details class="${`test ${status}${test.flaky?" flaky":""}`}" id="${id2}"${open?" open":""}><summary>${summary2}</summary><div class="body">${bodyOf(test)}</div></details>
`}function bodyOf(test){const room=(0,result.Qr)(test)?fullRoom:passedRoom,place=span=>(0,places.A)(span)?`<p class="where">${(0,markup.Qq)((0,places.Z)(span))}</p>`:"",failures=test.failures.map(failure=>{const frame=(0,failure_text.D$)(failure,look),source=frame.length>0?`<pre class="source">${frame.join(`
`)}</pre>`:"";return`${place(failure.span)}<div class="failure">${source}<pre>${(0,failure_text.bO)(failure,look).join(`
`)}</pre></div>`}),output=test.output?.length?pane("Script output",(0,printable.Xi)(test.output.join(`
`),room)):"";return(failures.join("")||place(test.span))+(test.exchange?exchangeView(test.exchange,room):"")+output}function exchangeView(exchange,room){const{status,durationMs,attempts}=exchange,response=(0,exchange_text.p)(exchange,room),timing=status===void 0?"":` in ${(0,figures.S5)(durationMs)}`,panes=[pane(`Request${attempts>1?`, sent ${attempts} times`:""}`,(0,exchange_text.t8)(exchange,room)),pane(`Response${timing}`,response.length>0?response:[String(status??"None came.")])],curl=`<details class="curl"><summary>curl command</summary><pre>${(0,printable.My)((0,exchange_text.O4)(exchange,room.characters))}</pre></details>`;return`<div class="exchange">${panes.join("")}</div>${exchange.detail?curl:""}`}function pane(heading,lines){return`<section><h4>${heading}</h4><pre>${(0,printable.My)(lines.join(`
`))}</pre></section>`}var maps=__webpack_require__(56470);const mostTestBars=600;function timeline(suites){const byTest=suites.reduce((sum,[,suite])=>sum+suite.tests.length,0)<=mostTestBars,lanes=new Map;let from=Number.POSITIVE_INFINITY,to=0;for(const[index,suite]of suites)for(const bar of byTest?testBars(suite,index):[suiteBar(suite,index)])(0,maps.P)(lanes,suite.job,()=>[]).push(bar),from=Math.min(from,bar.startMs),to=Math.max(to,bar.startMs+bar.durationMs);if(lanes.size===0)return"";const length=Math.max(to-from,1),percent=ms=>`${(ms/length*100).toFixed(2)}%`,anchor=({id:id2,label,status,startMs,durationMs})=>`<a class="${status}" href="#${id2}" tabindex="-1" title="${(0,markup.Qq)(label)} (${(0,figures.S5)(durationMs)})" style="left:${percent(startMs-from)};width:${percent(durationMs)}"></a>`,rows=[...lanes].sort(([a],[b])=>a-b).map(([job,bars])=>`<span>Job ${job+1}</span><div class="lane">${bars.map(anchor).join("")}</div>`),ticks=[0,1,2,3,4].map(quarter=>`<span>${(0,figures.S5)(length*quarter/4)}</span>`);return`<details class="card timeline" open><summary>Timeline</summary><div class="lanes">${rows.join(`
`)}<span></span><div class="axis">${ticks.join("")}</div></div></details>
`}function testBars(suite,suiteIndex){return suite.tests.map((test,index)=>({id:(0,markup.ec)(suiteIndex,index),label:`${suite.file}: ${(0,report_outcome.Gg)(test)}`,status:test.flaky?"flaky":test.status,startMs:test.startMs,durationMs:test.durationMs})).filter(({status})=>status!=="skipped")}function suiteBar(suite,index){const{file,startMs,durationMs}=suite;return{id:(0,markup.iT)(index),label:file,status:(0,report_outcome.cd)(suite),startMs,durationMs}}const openFailures=20,openRows=300,kinds=[["failed","failed","Failed"],["errors","errored","Errored"],["flaky","flaky","Flaky"],["skipped","skipped","Skipped"],["passed","passed","Passed"]];function renderHtml(result2){const outcome=(0,report_outcome.sG)(result2),extras=[{style:"",script},...result2.coverage?[card._]:[]];return(0,html_frame.Qu)(`${report_outcome.rY[outcome.heading]}: ${(0,report_outcome.WN)(outcome.totals)}`,extras,content(result2,outcome))}function*content(result2,outcome){yield`${header(result2,outcome)}<main>
`,(0,summary.V2)(result2)&&(yield*(0,card.l)(result2,outcome.broken.length>outcome.runErrors.length?"folded":"open"));const numbered=[...outcome.suites.entries()];yield timeline(numbered.slice(outcome.suites.length-result2.suites.length)),yield toolbar(outcome.totals);const opened=new Set(outcome.broken.slice(0,openFailures));for(const[index,suite]of(0,report_outcome.cu)(numbered,([,each])=>each)){const open=outcome.totals.total<=openRows||suite.tests.some(test=>opened.has(test));yield suiteStart(suite,index,open);for(const[at,test]of suite.tests.entries())yield testRow(test,(0,markup.ec)(index,at),opened.has(test));yield`</details>
`}yield'<p id="nothing" hidden>No test matches.</p></main>'}function header(result2,{heading,totals}){const facts=[(0,counted.h)(result2.suites.length,"file"),(0,figures.S5)(result2.durationMs),...(0,html_frame.pI)(result2),result2.exit&&(0,report_outcome.Tp)(result2.exit)],shares=kinds.filter(([count])=>count!=="flaky"&&totals[count]>0).map(([count,status])=>`<i class="${status}" style="flex-grow:${totals[count]}"></i>`);return`<header><div class="top"><h1 class="${heading}">${report_outcome.rY[heading]}</h1><p class="counts">${(0,report_outcome.WN)(totals)}</p>
${html_frame.mB}</div>
${(0,html_frame.UM)(facts)}<div class="shares">${shares.join("")}</div></header>
`}function toolbar(totals){const buttons=kinds.filter(([count])=>totals[count]>0).map(([count,status,label])=>`<button class="${status}" data-status="${status}" aria-pressed="false">${label} <b>${totals[count]}</b></button>`);return`<nav hidden><button data-status="test" aria-pressed="true">All <b>${totals.total}</b></button>${buttons.join("")}
<input id="search" type="search" placeholder="Search names, URLs and bodies" aria-label="Search"></nav>
`}function suiteStart(suite,index,open){const totals=(0,result.vA)([suite]),counts=kinds.filter(([count])=>totals[count]>0).map(([count,status])=>`<span class="count ${status}">${totals[count]} ${status}</span>`);suite.warnings.length>0&&counts.push(`<span class="count warned">${(0,counted.h)(suite.warnings.length,"warning")}</span>`);const warnings=suite.warnings.map(problem=>`<p class="note">${(0,markup.Qq)((0,problems.V)(problem))}</p>`);return`<details class="card file" id="${(0,markup.iT)(index)}"${open?" open":""}><summary><span class="name">${(0,markup.Qq)(suite.file)}</span>${counts.join("")}<span class="time">${(0,figures.S5)(suite.durationMs)}</span></summary>${warnings.join("")}
`}})};
