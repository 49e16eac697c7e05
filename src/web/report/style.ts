export const COLOURS = `
:root { color-scheme: light dark; --page: #f6f8fa; --card: #fff; --text: #1f2328; --muted: #59636e;
  --line: #d1d9e0; --main: #0969da; --second: #bc4c00; --hit: #1a7f37; --miss: #cf222e }
@media (prefers-color-scheme: dark) {
  :root { --page: #0d1117; --card: #151b23; --text: #f0f6fc; --muted: #9198a1;
    --line: #3d444d; --main: #58a6ff; --second: #f0883e; --hit: #3fb950; --miss: #ff7b72 }
}`;

export const PAGE_STYLE = `${COLOURS}
* { box-sizing: border-box }
body { margin: 0 auto; max-width: 64rem; padding: 1.5rem 1rem; background: var(--page);
  color: var(--text); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 1.5rem }
h2 { margin: 0; font-size: 1rem }
p { margin: .25rem 0 .5rem }
a { color: var(--main) }
code { font: .85em ui-monospace, monospace; word-break: break-all }
small, .note { color: var(--muted); font-size: .85rem }
summary { margin-top: .5rem; color: var(--main); cursor: pointer }
svg { display: block; width: 100%; height: auto }
main, .figures, .pair { display: grid; gap: .75rem; grid-template-columns: minmax(0, 1fr) }
main { margin-top: 1rem }
section, .figure { padding: .75rem 1rem; border: 1px solid var(--line); border-radius: 8px;
  background: var(--card) }
.figures { grid-template-columns: repeat(2, minmax(0, 1fr)) }
.figure > * { display: block }
.figure b { font-size: 2rem; line-height: 1.2 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th { color: var(--muted); font-size: .85rem; font-weight: normal }
th, td { padding: .3rem 0 .3rem .75rem; text-align: right; white-space: nowrap }
th:first-child, td:first-child { padding-left: 0; text-align: left; white-space: normal }
td, li { border-top: 1px solid var(--line) }
ol { margin: 0; padding: 0; list-style: none }
li { display: grid; grid-template-columns: 3.5rem minmax(0, 1fr); padding: .5rem 0 }
li small { display: block }
.preview li { grid-template-columns: minmax(0, 1fr) }
dl { display: grid; grid-template-columns: 4rem minmax(0, 1fr); margin: .25rem 0 0; font-size: .85rem }
dt, .quiet { color: var(--muted) }
dd { margin: 0 }
.hit { color: var(--hit) }
.miss { color: var(--miss) }
@media (min-width: 48rem) {
  .figures { grid-template-columns: repeat(4, minmax(0, 1fr)) }
  .pair { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .preview li { grid-template-columns: 5.5rem minmax(0, 1fr) }
}`;
