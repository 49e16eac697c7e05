// node bench/issue-models.js LABELS.jsonl RELATED.jsonl
import { cpus } from 'node:os';
import { readRows } from '../dist/text/json-rows.js';
import { labelRowSchema } from '../dist/eval/labels/rows.js';
import { relatedRowSchema } from '../dist/eval/related/rows.js';
import { LabelModel } from '../dist/tracker/labels/label-model.js';
import { RelatedIndex } from '../dist/tracker/related/related-index.js';

const SMALL = 300;
const ASKED = 20;

function cpuMs(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** One row of the table. A load ends with the first answer, since the models fit when they are asked. */
function printCost(name, model, answer, rows) {
  const issues = rows.map((row, id) => ({ ...row, id, createdAt: id }));
  const [known, asked] = [issues.slice(0, -ASKED), issues.slice(-ASKED)];
  const meanMs = (work) => `${(cpuMs(() => asked.forEach(work)) / ASKED).toFixed(0)} ms`;
  const loadMs = cpuMs(() => {
    for (const issue of known) model.set(issue);
    answer(model, asked[0]);
  });
  const cells = [
    name,
    known.length,
    `${(loadMs / 1000).toFixed(1)} s`,
    meanMs((issue) => answer(model, issue)),
    meanMs((issue) => {
      model.set(issue);
      answer(model, issue);
    }),
    `${(model.memoryBytes / 2 ** 20).toFixed(0)} MB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
  model.close?.();
}

const [labelFile, relatedFile] = process.argv.slice(2);
const labelled = readRows(labelFile, labelRowSchema).filter(({ labels }) => labels);
const reports = readRows(relatedFile, relatedRowSchema);
console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
for (const rows of [labelled.slice(0, SMALL + ASKED), labelled.slice(0, 2000)])
  printCost('labels', new LabelModel(), (model, issue) => model.predict(issue), rows);
for (const rows of [reports.slice(0, SMALL + ASKED), reports])
  printCost('related', new RelatedIndex(), (index, issue) => index.find(issue), rows);
