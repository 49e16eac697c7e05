// node bench/calibration-plot.js RUN.json > docs/images/calibration.svg
import { reportFromEval } from '../dist/eval/report/from-eval.js';
import { calibrationSvg } from '../dist/eval/report/plots.js';

process.stdout.write(calibrationSvg(reportFromEval(process.argv.slice(2)).cases));
