import { colourRules } from '../../charts/series.ts';

const themes = {
  light: `color-scheme: light; --paper: #fff; --panel: #f5f6f8; --ink: #1b2027; --quiet: #59636f;
  --rule: #dde1e6; --link: #1757c2; --good: #0a7449; --bad: #b91f2c; --warning: #8a5a00; --bad-ground: #fde8e9;
  --best: #bfe8d2; --tied: #e0f4e9; --shade-0: #f5f6f8; --shade-1: #fdf4e3; --shade-2: #fbe5c4;
  --shade-3: #f7cfa6; --shade-4: #f0b594;`,
  dark: `color-scheme: dark; --paper: #11151b; --panel: #1a2028; --ink: #e6eaf0; --quiet: #9da8b5;
  --rule: #2d3540; --link: #82b4ff; --good: #4fd39a; --bad: #ff8e93; --warning: #e8c547; --bad-ground: #432026;
  --best: #17573c; --tied: #17352b; --shade-0: #1a2028; --shade-1: #2b281f; --shade-2: #3e3220;
  --shade-3: #553a20; --shade-4: #693b26;`,
};

const page = `
* { box-sizing: border-box; }
[hidden], html:not(.has-script) .scripted { display: none !important; }
body { margin: 0 auto; padding: 0 2rem 5rem; max-width: 76rem; background: var(--paper);
  color: var(--ink); font: 1rem/1.55 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif;
  overflow-wrap: anywhere; }
header { display: flex; flex-wrap: wrap; gap: .4rem 2rem; align-items: center; padding: 1rem 0;
  border-bottom: 1px solid var(--rule); font-size: .9rem; }
header > b { font-size: 1.05rem; }
nav { display: flex; flex: 1; flex-wrap: wrap; gap: 0 1.25rem; }
nav a { padding: .2rem 0; color: var(--quiet); text-decoration: none; }
nav a:hover { color: var(--ink); text-decoration: underline; }
a { color: var(--link); }
:focus-visible, input:focus-visible + span { outline: 2px solid var(--link); outline-offset: 2px; }
section { padding-top: 3.25rem; }
h1 { margin: .3rem 0 1rem; font-size: clamp(1.9rem, 5vw, 3.1rem); line-height: 1.1; letter-spacing: -.025em; }
h1 small { display: block; margin-top: .5rem; font-size: 1.25rem; font-weight: 500; line-height: 1.35; letter-spacing: 0; }
h2 { margin: 0 0 .3rem; font-size: 1.45rem; letter-spacing: -.012em; }
h3 { margin: 2rem 0 .5rem; font-size: 1.05rem; }
p { max-width: 48rem; margin: .6rem 0; }
#answer { display: flex; flex-wrap: wrap; gap: 1.5rem 3.5rem; align-items: start; }
#answer > div { flex: 3 1 26rem; min-width: 0; }
aside { flex: 2 1 18rem; padding: 1.1rem 1.4rem .5rem; border-radius: .6rem; background: var(--panel); }
aside h2 { font-size: 1rem; letter-spacing: 0; }
.eyebrow, .lead, .quiet, ul, dt { color: var(--quiet); }
.eyebrow { margin: 0; font-size: .9rem; }
#answer p:not([class]) { margin: .45rem 0; font-size: 1.05rem; }
#answer p + .code { margin-top: 1.25rem; }
.code + .code { margin-top: .5rem; }
.lead { max-width: none; margin: 0 0 1.1rem; }
.scroll + .lead { margin: .8rem 0; font-size: .875rem; }
.notice { padding: .6rem 1rem; border-radius: .4rem; background: var(--shade-2); }
aside ul { color: inherit; margin: 0; padding: 0; list-style: none; font-size: .93rem; }
aside li { padding: .55rem 0; }
aside li + li { border-top: 1px solid var(--rule); }
ul { margin: .8rem 0; padding-left: 1.1rem; font-size: .875rem; }
.good { color: var(--good); }
.bad { color: var(--bad); }
.warning { color: var(--warning); }
dl { display: grid; grid-template-columns: fit-content(35%) 1fr; gap: .3rem 1.5rem; margin: 1rem 0; font-size: .93rem; }
dd { margin: 0; }
details { border-bottom: 1px solid var(--rule); }
details[open] { padding-bottom: .8rem; }
summary { padding: .55rem 0; cursor: pointer; font-size: .93rem; }
summary .quiet, figcaption .quiet { margin-left: .4rem; font-weight: 400; }
button { padding: .25rem .7rem; border: 1px solid var(--rule); border-radius: .4rem;
  background: var(--paper); color: inherit; font: inherit; font-size: .85rem; cursor: pointer; }
button:hover { border-color: var(--quiet); }
code { font: .875rem/1.55 ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace; }
p code { padding: .1rem .25rem; border-radius: .25rem; background: var(--panel); white-space: nowrap; }
.code { display: flex; align-items: start; border: 1px solid var(--rule); border-radius: .5rem; background: var(--panel); }
pre { flex: 1; min-width: 0; max-height: 32rem; margin: 0; padding: .75rem 1rem; overflow: auto; white-space: pre-wrap; }
.copy { flex: none; margin: .55rem; }
.controls { display: flex; flex-wrap: wrap; gap: 0 2rem; justify-content: space-between; align-items: center; }
.choices { display: flex; flex-wrap: wrap; gap: .35rem; margin-bottom: .8rem; font-size: .875rem; }
.choices input { position: absolute; opacity: 0; }
.choices span { display: block; padding: .25rem .85rem; border: 1px solid var(--rule); border-radius: 1rem; cursor: pointer; }
.choices :checked + span { border-color: var(--ink); background: var(--ink); color: var(--paper); }
`;

const tables = `
.scroll { position: relative; overflow-x: auto; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: .9rem;
  font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: .5rem .7rem; line-height: 1.25rem; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap; }
thead th { color: var(--quiet); font-size: .8rem; font-weight: 600; vertical-align: bottom; }
tr > :first-child { position: sticky; left: 0; z-index: 1; padding-left: 0; background: var(--paper); text-align: left; }
tbody th { font-weight: 600; }
td small { display: block; font-size: .72rem; font-weight: 400; line-height: 1.3; }
.name { display: flex; gap: .5rem; align-items: center; width: max-content; max-width: min(15rem, 34vw);
  line-height: 1.25; white-space: normal; overflow-wrap: anywhere; }
.swatch { flex: none; width: .9rem; height: .9rem; fill: currentColor; }
.names, .prose, .bars { text-align: left; }
.bars { width: 32%; min-width: 8rem; }
.prose { min-width: 8.5rem; white-space: normal; }
.names small { min-width: 11.6rem; white-space: normal; }
.bar { display: block; min-width: 2px; height: .7rem; border: 1px solid; border-radius: 2px; background: currentColor; }
.bar.hollow { background: none; border-style: dashed; }
.ratios th, .ratios td { padding: .25rem .3rem; border: 1px solid var(--paper); }
.ratios { width: auto; font-size: .85rem; }
.ratios .name { max-width: min(11rem, 34vw); }
.ratios td { width: 8rem; height: 2.7rem; min-width: 4.2rem; border-radius: 4px; text-align: center; }
.ratios tr > :first-child { padding: .25rem .8rem .25rem 0; border-left: 0; }
.ratios thead th:not(:first-child) { text-align: center; }
.ratios td small { font-size: .68rem; opacity: .85; }
.sort { padding: .2rem 0; border: 0; font: inherit; white-space: normal; }
.sort:hover, [aria-sort="ascending"] .sort { color: var(--ink); text-decoration: underline; }
[aria-sort="ascending"] .sort::after { content: " ↑"; }
.best { background: var(--best); font-weight: 700; }
.tied { background: var(--tied); }
${[0, 1, 2, 3, 4].map((i) => `.shade-${i} { background: var(--shade-${i}); }`).join('\n')}
.absent { color: var(--quiet); font-size: .72rem; }
.timed-out, .over-limit { box-shadow: inset 0 0 0 1px var(--shade-4); color: var(--ink); }
.crashed, .wrong-checksum, .failed { background: var(--bad-ground); color: var(--bad); font-weight: 700; }
.key { display: flex; flex-wrap: wrap; gap: 2px; margin: 0 0 .8rem; font-size: .75rem; }
.key span { padding: .15rem .5rem; border-radius: 3px; }
.matrix td, .matrix thead th:not(:first-child) { min-width: 1.6rem; padding: .35rem 0; text-align: center; }
.matrix tr > :first-child { width: 1%; }
.matrix td a { display: block; color: inherit; }
.matrix th.figures span { display: inline-block; writing-mode: vertical-rl; transform: rotate(180deg); font-weight: 500; }
`;

const figures = `
figure { margin: 0 0 .4rem; padding: 1rem 1.25rem; border: 1px solid var(--rule); border-radius: .6rem; }
.tab + .tab { margin-top: .8rem; }
figcaption { margin-bottom: .4rem; font-size: .93rem; font-weight: 600; }
.chart { display: block; width: 100%; height: auto; font-family: inherit; overflow: visible; }
.chart .axis { color: var(--quiet); }
.faded { opacity: .13; }
.narrow { display: none; max-width: 32rem; margin: auto; }
.legend { display: flex; flex-wrap: wrap; gap: .3rem; align-items: center; margin-top: 1rem; font-size: .8rem; }
.legend > span { margin-right: .3rem; }
.legend button { display: flex; gap: .4rem; align-items: center; padding: .15rem .55rem; font-size: .8rem; text-align: left; }
.legend [aria-pressed="true"] { border-color: var(--ink); background: var(--panel); font-weight: 700; }
@media screen and (max-width: 48rem) {
  body { padding-inline: 1rem; }
  header { justify-content: space-between; }
  nav { flex-basis: 100%; order: 1; column-gap: 1rem; }
  section { padding-top: 2.25rem; }
  figure { padding: .75rem .5rem; }
  .wide, .bars { display: none; }
  .narrow { display: block; }
}
@media print {
  nav, .scripted { display: none !important; }
  figure, tr { break-inside: avoid; }
  .scroll { overflow: visible; }
  body { print-color-adjust: exact; zoom: .6; }
}
`;

/** The page follows the system's theme until its button sets one. */
export function styleSheet(count: number): string {
  const theme = (name: 'light' | 'dark', root: string): string =>
    `${root} { ${themes[name]} }\n${colourRules(count, name, `${root} `)}\n`;
  return [
    theme('light', ':root'),
    theme('dark', ':root[data-theme="dark"]'),
    `@media (prefers-color-scheme: dark) {\n${theme('dark', ':root:not([data-theme])')}}`,
    page,
    tables,
    figures,
  ].join('');
}
