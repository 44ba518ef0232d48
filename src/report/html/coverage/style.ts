export const style = `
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
`;
