export const STYLE = `
:root{color-scheme:light;--ink:#1b2533;--soft:#586576;--rule:#dfe4ea;--wash:#f4f6f9;--accent:#1f5fa8}
*{box-sizing:border-box;print-color-adjust:exact}
html{-webkit-text-size-adjust:100%}
body{margin:0 auto;padding:40px 24px 64px;max-width:1008px;color:var(--ink);background:#fff;
font:16px/1.5 system-ui,-apple-system,"Segoe UI",Roboto,"Helvetica Neue",Arial,sans-serif;overflow-wrap:break-word}
h1{margin:2px 0 4px;font-size:30px;line-height:1.2;letter-spacing:-.01em}
h2{margin:48px 0 8px;padding-top:20px;border-top:1px solid var(--rule);font-size:21px;line-height:1.3}
h3{margin:28px 0 6px;font-size:16px}
p{margin:8px 0}.part{display:inline-block}th .part{white-space:nowrap}
a{color:var(--accent);text-decoration:none}a:hover{text-decoration:underline}
code{font:13px/1.5 ui-monospace,Menlo,Consolas,monospace}
nav{display:flex;flex-wrap:wrap;gap:2px 20px;margin:14px 0 0;font-size:14px}
.kind{color:var(--accent);font-size:13px;font-weight:700;letter-spacing:.07em;text-transform:uppercase}
.note,header p{color:var(--soft)}.note{font-size:14px}
.callout{margin:20px 0;padding:12px 20px;border-left:4px solid var(--accent);border-radius:0 8px 8px 0;background:#eef4fb}
.callout .headline{font-size:20px;font-weight:650;line-height:1.35}
.callout ul{margin:8px 0;padding-left:20px}
.callout.small{font-size:14px;padding-block:6px}
.callout.good{border-color:#1e7a4c;background:#edf7f1}.callout.warn{border-color:#c58a00;background:#fdf6e3}
.callout.bad{border-color:#c5302c;background:#fcefee}
.tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(45%,190px),1fr));gap:12px;margin:16px 0}
.tiles div{padding:10px 14px;border-radius:8px;background:var(--wash)}
.tiles dt{color:var(--soft);font-size:13px}.tiles dd{margin:0;font-size:22px;font-weight:650;white-space:nowrap}
.facts{display:grid;grid-template-columns:minmax(90px,max-content) minmax(0,1fr);gap:5px 24px;margin:12px 0;font-size:14px}
.facts dt{color:var(--soft);max-width:52vw}.facts dd{margin:0}
.scroll{margin:12px 0;overflow-x:auto;background:linear-gradient(to left,#fff 40%,#fff0) right/48px 100% no-repeat local,
linear-gradient(to left,#1b253338,#1b253300) right/14px 100% no-repeat}
table{width:100%;border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}
th,td{padding:7px 10px;border-bottom:1px solid var(--rule);text-align:right;white-space:nowrap}
thead th{border-bottom-color:#97a3b1;color:var(--soft);font-size:13px;font-weight:600;vertical-align:bottom;white-space:normal}
tr>:first-child,.text{text-align:left}tbody th{font-weight:600;white-space:normal}td.text{white-space:normal}
table small{display:block;font-weight:400;color:var(--soft);font-size:12px}
.dense th,.dense td{padding-inline:5px}.dense thead th{font-size:12px}
.badge{display:inline-block;padding:0 8px;border-radius:10px;background:#e9edf2;font-size:13px;font-weight:600;white-space:nowrap}
.badge.good{background:#dcf1e4;color:#14603a}.badge.warn{background:#fbedc4;color:#765200}.badge.bad{background:#fbe0de;color:#a3231f}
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
tr>:first-child{position:sticky;left:0;background:#fff}.standing{display:table;margin:2px 0 0}
.wide{display:none}.narrow{display:block}.callout{padding:8px 14px}.callout .headline{font-size:17px}
th,td{padding:6px 4px}table{font-size:13px}thead th,.badge{font-size:12px}.badge{padding:0 6px}.facts{column-gap:14px}
.tiles dd{font-size:18px}.tiles div{padding:8px 12px}}
@media print{@page{margin:14mm}body{padding:0;max-width:none;font-size:13px}nav{display:none}h2{margin-top:24px}
h2,h3,summary,h2+p,h3+p{break-after:avoid}figure,tr,.callout,.tiles,.facts{break-inside:avoid}.scroll{overflow:visible;background:none}
table,thead th,.dense thead th,.badge,table small{font-size:10px}th,td{padding:4px 5px}.note,.facts{font-size:11px}
.tiles{grid-template-columns:repeat(4,1fr)}.tiles dd{font-size:17px}summary{list-style:none}
.grid{grid-template-columns:repeat(3,1fr)}.grid.pairs{grid-template-columns:1fr 1fr}
details::details-content{content-visibility:visible}}
`;
