/** The light and dark themes. Print is always light. The charts' variables are those of `COLORS`. */
const THEMES = `
:root{color-scheme:light;--paper:#fff;--ink:#1b2533;--soft:#586576;--rule:#dfe4ea;--wash:#f4f6f9;--accent:#1f5fa8;
--good:#14603a;--warn:#765200;--bad:#a3231f}
@media screen and (prefers-color-scheme:dark){:root{color-scheme:dark;--paper:#14181f;--ink:#e3e8ef;--soft:#a3afbe;
--rule:#2f3845;--wash:#1e252f;--accent:#8dbcf0;--good:#86dbab;--warn:#f0c96b;--bad:#ffa39e;
--esg-ink:#e3e8ef;--esg-soft:#a3afbe;--esg-muted:#677486;--esg-blue:#6aa9f0;--esg-pale-blue:#a9d8e6;--esg-red:#ff6b63;
--esg-outer-band:#22364e;--esg-middle-band:#2e5178;--esg-inner-band:#3f6fa5}}`;

/** For what the script adds. The rules of `.uplot` are all that uPlot needs of its own style sheet. */
const CONTROLS = `
button,input{font:inherit;color:inherit}button{padding:0;border:0;background:none;cursor:pointer;text-align:inherit}
th button{position:relative}th button:hover,[aria-sort] button{color:var(--accent)}
th button::before{content:"↕";position:absolute;right:-9px;top:0;font-size:11px;line-height:20px;opacity:.55}
[aria-sort=ascending] button::before{content:"↑";opacity:1}[aria-sort=descending] button::before{content:"↓";opacity:1}
.dense th button{text-decoration:underline dotted}.dense th:not([aria-sort]) button::before{display:none}
.tools{display:flex;flex-wrap:wrap;justify-content:end;align-items:center;gap:2px 12px;color:var(--soft);font-size:12px}
.tools span{margin-right:auto}.tools button{padding:4px 0;color:var(--accent)}.tools button:hover{text-decoration:underline}
.tools input{padding:1px 4px;border:1px solid var(--rule);border-radius:4px;background:none}.table>.tools{margin-top:-10px}
.drawing{position:relative;touch-action:pan-y pinch-zoom;-webkit-user-select:none;user-select:none}
.tip,.marker{display:none;position:absolute;pointer-events:none}
.marker{border-left:1px solid var(--soft);background:#5b93d433}
.tip{z-index:2;width:max-content;max-width:min(100%,280px);padding:6px 10px;border:1px solid var(--rule);border-radius:6px;
background:var(--paper);box-shadow:0 2px 8px #0003;font-size:12px;font-variant-numeric:tabular-nums;overflow-wrap:anywhere}
.tip div{display:flex;justify-content:space-between;gap:14px}.tip div b{white-space:nowrap}
.zoom{overflow:hidden}.uplot .u-wrap{position:relative}.uplot .u-over,.uplot .u-under,.uplot .u-axis{position:absolute}
.uplot canvas{display:block;position:relative;width:100%;height:100%}
@media screen{.pointed .tip,.pointed .marker{display:block}.zoomed [role=img]{display:none}}
@media screen and (max-width:640px){.tools span{width:100%}th button{text-decoration:underline dotted}
th button::before{position:static}th:not([aria-sort]) button::before{display:none}}
@media print{.tools,.zoom,th button::before{display:none}th button{display:contents}.dense th button{text-decoration:none}}`;

export const STYLE = `${THEMES}${CONTROLS}
*{box-sizing:border-box;print-color-adjust:exact}
html{-webkit-text-size-adjust:100%}
body{margin:0 auto;padding:40px 24px 64px;max-width:1008px;color:var(--ink);background:var(--paper);
font:16px/1.5 system-ui,-apple-system,"Segoe UI",Roboto,"Helvetica Neue",Arial,sans-serif;overflow-wrap:break-word}
h1{margin:2px 0 4px;font-size:30px;line-height:1.2;letter-spacing:-.01em}
h2{margin:48px 0 8px;padding-top:20px;border-top:1px solid var(--rule);font-size:21px;line-height:1.3}
h3{margin:28px 0 6px;font-size:16px}
p{margin:8px 0}.part{display:inline-block}th .part,.whole{white-space:nowrap}
a{color:var(--accent);text-decoration:none}a:hover{text-decoration:underline}
code{font:13px/1.5 ui-monospace,Menlo,Consolas,monospace}
.label{color:var(--soft);font-size:12px;font-weight:400}.headline .label{padding:2px 6px;border-radius:4px;background:#7d8a9b26;font-size:.7em}
tbody th .label{display:table}tbody th:has(.standing) .label{display:inline}.facts code{overflow-wrap:anywhere}
nav{display:flex;flex-wrap:wrap;gap:2px 20px;margin:14px 0 0;font-size:14px}
.kind{color:var(--accent);font-size:13px;font-weight:700;letter-spacing:.07em;text-transform:uppercase}
.note,header p{color:var(--soft)}.note{font-size:14px}
.callout{margin:20px 0;padding:12px 20px;border-left:4px solid var(--accent);border-radius:0 8px 8px 0;background:#3f86d41a}
.callout .headline{font-size:20px;font-weight:650;line-height:1.35}
.callout ul{margin:8px 0;padding-left:20px}
.callout.small{font-size:14px;padding-block:6px}
.callout.good{border-color:#1e7a4c;background:#2fa3671a}.callout.warn{border-color:#c58a00;background:#e8b0201f}
.callout.bad{border-color:#c5302c;background:#e0453f1a}
.answers{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(100%,340px),1fr));gap:12px;margin:20px 0}
.answers .callout{margin:0;padding:8px 16px;font-size:14px}.question{color:var(--soft);font-weight:600}
.tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(45%,180px),1fr));gap:12px;margin:16px 0}
.tiles div{padding:10px 14px;border-radius:8px;background:var(--wash)}
.tiles dt{color:var(--soft);font-size:13px}.tiles dd{margin:0;font-size:22px;font-weight:650;white-space:nowrap}
.facts{display:grid;grid-template-columns:minmax(90px,max-content) minmax(0,1fr);gap:5px 24px;margin:12px 0;font-size:14px}
.facts dt{color:var(--soft);max-width:52vw}.facts dd{margin:0}
.scroll{margin:12px 0;overflow-x:auto;background:linear-gradient(to left,var(--paper),var(--paper)) right/8px 100% no-repeat local,
linear-gradient(to left,#7d8a9bbb,transparent) right/8px 100% no-repeat}
table{width:100%;border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:7px 10px;border-bottom:1px solid var(--rule);text-align:right;white-space:nowrap}
thead th{border-bottom-color:#97a3b1;color:var(--soft);font-size:13px;font-weight:600;vertical-align:bottom;white-space:normal}
tr>:first-child,.text{text-align:left}tbody th{font-weight:600;white-space:normal}td.text{white-space:normal}
table small{display:block;font-weight:400;color:var(--soft);font-size:12px}
.dense th,.dense td{padding-inline:5px}.dense thead th{font-size:12px}
.badge{display:inline-block;padding:0 8px;border-radius:10px;background:var(--rule);font-size:13px;font-weight:600;white-space:nowrap}
.badge.good{background:#2fa36730;color:var(--good)}.badge.warn{background:#e8b02040;color:var(--warn)}.badge.bad{background:#e0453f2e;color:var(--bad)}
figure{margin:20px 0;min-width:0}figcaption{margin-bottom:4px;font-size:15px;font-weight:600}figure .note{margin:4px 0 0}
.grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(280px,1fr));gap:0 28px}
.grid.pairs{grid-template-columns:repeat(auto-fill,minmax(min(100%,340px),1fr))}
.grid figure{display:grid;grid-row:span 3;grid-template-rows:subgrid;margin:12px 0}.grid figure>div{align-self:end}
.columns{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,340px),1fr));gap:0 40px;align-items:start}
.wrap{white-space:normal}.bar{display:block;height:4px;margin:2px 0 0 auto;border-radius:2px;background:#5d9b78}.bar.adverse{background:#d0605c}
.error{color:var(--soft);font-size:13px;font-weight:400}.tiles .error{display:inline-block}.tiles dd:has(.error){white-space:normal}
.narrow{display:none}.standing{margin-left:10px}
details{border-bottom:1px solid var(--rule)}summary{padding:9px 0;cursor:pointer;font-size:15px;font-weight:600}
@media screen and (max-width:640px){body{padding:24px 14px 40px;font-size:15px}h1{font-size:23px}h2{margin-top:36px;font-size:19px}
tr>:first-child{position:sticky;left:0;z-index:1;background:var(--paper)}.standing{display:table;margin:2px 0 0}
.wide{display:none}.narrow{display:block}.callout{padding:8px 14px}.callout .headline{font-size:17px}
th,td{padding:6px 4px}table{font-size:13px}thead th,.badge{font-size:12px}.badge{padding:0 6px}.facts{column-gap:14px}
.facts:has(code) dt{max-width:28vw}
.tiles dd{font-size:18px}.tiles div{padding:8px 12px}}
@media print{@page{margin:14mm}body{padding:0;max-width:none;font-size:13px}nav{display:none}h2{margin-top:24px}
h2,h3,summary,h2+p,h3+p{break-after:avoid}figure,tr,.callout,.tiles,.facts{break-inside:avoid}.scroll{overflow:visible;background:none}
table,thead th,.dense thead th,.badge,table small{font-size:10px}th,td{padding:4px 5px}.note,.facts{font-size:11px}
.tiles{grid-template-columns:repeat(4,1fr)}.tiles dd{font-size:17px}summary{list-style:none}
.grid{grid-template-columns:repeat(3,1fr)}.grid.pairs{grid-template-columns:1fr 1fr}
details::details-content{content-visibility:visible}}
`;
