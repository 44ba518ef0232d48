import type { Extras } from '../frame.js';

// Each line differs from the others of its plot in its dash or width too, so that none is known by colour alone.
const style = `
.figures { display: grid; grid-template-columns: repeat(2, 1.15fr) repeat(4, 1fr); gap: 1px; margin-top: 0; background: var(--line); }
.figures > div { padding: 10px 14px 12px; background: var(--card); }
.figures dt, .figures small { display: block; color: var(--faint); font-size: 12px; }
.figures dt { font-weight: 600; }
.figures dd { margin: 0; }
.figures b { font-size: 24px; line-height: 1.3; letter-spacing: -.02em; white-space: nowrap; }
.figures .erring b, .times { color: var(--bad); }

.threshold { display: grid; grid-template-columns: 18px minmax(0, 170px) 90px minmax(0, 1fr) 190px; align-items: center;
  gap: 4px 10px; padding: 7px 14px; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
.threshold b { text-align: right; white-space: nowrap; }
.threshold.failed :is(b, .near) { color: var(--bad); }
.near { color: var(--faint); font-size: 13px; }
.gauge { position: relative; height: 8px; margin-inline: 10px; border-radius: 4px;
  background: color-mix(in srgb, var(--line) 55%, transparent); }
.gauge i { display: block; min-width: 3px; height: 100%; border-radius: 4px; background: var(--tone); }
.gauge .beyond { clip-path: polygon(0 0, calc(100% - 7px) 0, 100% 50%, calc(100% - 7px) 100%, 0 100%); }
.gauge::after { content: ""; position: absolute; inset: -4px auto -4px var(--limit); border-left: 2px solid var(--ink); }

.plot { margin: 0; padding: 10px 14px 0; border-top: 1px solid var(--line); }
figcaption, .keys { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 2px 14px; color: var(--faint); font-size: 12px; }
figcaption b { margin-right: 4px; color: var(--ink); font-size: 13px; }
.keys { justify-content: start; }
.keys span { display: flex; align-items: center; gap: 5px; }
.keys svg { width: 26px; height: 12px; }
.area { position: relative; height: 64px; margin: 20px 14px 30px 50px; }
.latency .area { height: 210px; }
.throughput .area { height: 130px; }
.area > svg, .readouts { position: absolute; inset: 0; width: 100%; height: 100%; }
.area svg { overflow: visible; }
.area text { fill: var(--faint); font-size: 11px; font-variant-numeric: tabular-nums; text-anchor: end; }
.area .overflow { fill: var(--place); }
.area :is(.moment, .overflow) { text-anchor: middle; }
.grid, .base { stroke: var(--line); shape-rendering: crispEdges; }
.grid { opacity: .6; }
.base { stroke: var(--faint); }
.gap { fill: var(--faint); opacity: .16; }
.line { fill: none; stroke: var(--pen); stroke-width: 1.25; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.line.filled { fill: var(--pen); fill-opacity: .16; }
.area circle { fill: var(--pen); }
.p50 { --pen: var(--good); }
.p95 { --pen: var(--place); stroke-width: 2.5; }
.p99 { --pen: var(--odd); stroke-width: 1.5; stroke-dasharray: 5 2.5; }
.max { --pen: var(--faint); stroke-dasharray: 1.5 2.5; }
.reached { --pen: var(--place); }
.asked { --pen: var(--ink); stroke-width: 1.5; stroke-dasharray: 5 3; }
.line.erring { --pen: var(--bad); fill-opacity: .4; }
.working { --pen: #9370db; }
line.limit { stroke: var(--bad); stroke-dasharray: 10 3 2 3; shape-rendering: crispEdges; }
.area text.limit { fill: var(--ink); font: 600 11px var(--mono); stroke: var(--card); stroke-width: 5; stroke-linejoin: round;
  paint-order: stroke; }
.readouts { display: flex; cursor: crosshair; }
.readouts i { position: relative; outline: none; }
.readouts i:hover, .readouts:not(:hover) i:focus { background: color-mix(in srgb, var(--place) 22%, transparent); }
.readouts i:hover::after, .readouts:not(:hover) i:focus::after { content: attr(data-values); position: absolute; z-index: 2; top: 0;
  left: calc(50% + 10px); padding: 5px 9px; border: 1px solid var(--line); border-radius: 7px; background: var(--card);
  box-shadow: 0 2px 8px #0003; font: 12px/1.5 var(--mono); white-space: pre; pointer-events: none; }
.area .readouts i.late:is(:hover, :focus)::after { right: calc(50% + 10px); left: auto; }
.reading { padding: 0 14px 10px; color: var(--faint); font-size: 12px; }

.numbers { border-top: 1px solid var(--line); }
.numbers > summary { color: var(--faint); font-size: 12px; }
.sheet { overflow: auto; }
.numbers .sheet { max-height: 360px; }
.sheet table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
.sheet :is(th, td) { padding: 6px 14px; border-top: 1px solid var(--line); text-align: right; white-space: nowrap; }
.sheet th:first-child { text-align: left; }
.sheet thead th { position: sticky; top: 0; background: var(--well); color: var(--faint); font-size: 12px; font-weight: 600; }
.sheet tbody th { font-weight: 400; }
#requests tbody th { min-width: 160px; font-size: 14px; white-space: normal; overflow-wrap: anywhere; }
#requests .where { display: block; color: var(--faint); font-size: 12px; }
#errors .entry { grid-template-columns: 84px minmax(0, 1fr) fit-content(40%); }
.times { text-align: right; white-space: nowrap; }
@media (max-width: 760px) {
  .figures { grid-template-columns: repeat(4, 1fr); }
  .figures .wide { grid-column: span 2; }
  .figures > div:not(.wide) { padding-inline: 10px 0; }
  .figures > div:not(.wide) .detail { display: none; }
  .figures > div:not(.wide) b { font-size: 16px; }
  .threshold { grid-template-columns: 18px minmax(0, 1fr) 175px; }
  .gauge { grid-column: 2; margin-inline: 0; }
  .near { text-align: right; }
  .area { margin-inline: 42px 12px; }
  .latency .area { height: 180px; }
  .readouts i { position: static; }
  .area .readouts i:is(:hover, :focus)::after { right: 0; left: auto; }
  .area .readouts i.late:is(:hover, :focus)::after { right: auto; left: 0; }
  .spare, #requests thead { display: none; }
  #requests tr { display: grid; grid-template-columns: repeat(4, 1fr); gap: 4px 8px; padding: 8px 14px; border-top: 1px solid var(--line); }
  #requests tbody :is(th, td) { padding: 0; border: 0; text-align: left; }
  #requests tbody th { grid-column: 1 / -1; font-weight: 600; }
  #requests td[data-label=Errors] { grid-column: span 2; }
  #requests td::before { content: attr(data-label); display: block; color: var(--faint); font-size: 11px; }
  #errors .entry { grid-template-columns: auto minmax(0, 1fr); }
  #errors :is(.where, .why) { grid-column: 1 / -1; text-align: left; }
  .card > summary span.aside { flex-basis: auto; }
}
`;

export const loadExtras: Extras = { style, script: '' };
