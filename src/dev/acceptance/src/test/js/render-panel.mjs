// Usage: node render-panel.mjs SPECS.json FOLDER
// Renders Vega-Lite specifications, given by name, with the Vega beside this file. It saves each as SVG, and prints
// what was drawn and any warnings.
import { readFileSync, writeFileSync } from 'node:fs';
import * as vega from 'vega';
import * as vegaLite from 'vega-lite';

const [specsFile, folder] = process.argv.slice(2);
const panels = {};
for (const [name, given] of Object.entries(JSON.parse(readFileSync(specsFile, 'utf8')))) {
  const warnings = [];
  const note = (...words) => warnings.push(words.join(' '));
  const logger = { level: () => logger, error: note, warn: note, info() {}, debug() {} };

  // The dashboards fit a chart into its panel in this way.
  const spec = { width: 480, height: 260, autosize: { type: 'fit', contains: 'padding' }, ...given };
  const view = new vega.View(vega.parse(vegaLite.compile(spec, { logger }).spec), { renderer: 'none', logger });
  const svg = await view.toSVG();
  writeFileSync(`${folder}/${name}.svg`, svg);

  const marks = {};
  const count = (mark) => {
    if (mark.role === 'mark') (marks[mark.marktype] ??= []).push(...mark.items.map((item) => item.description));
    if (mark.marktype === 'group') mark.items.forEach((group) => group.items.forEach(count));
  };
  count(view.scenegraph().root);
  panels[name] = { marks, warnings, width: view.width(), hasNaN: svg.replace(/aria-label="[^"]*"/g, '').includes('NaN') };
}
console.log(JSON.stringify({ version: vegaLite.version, panels }));
