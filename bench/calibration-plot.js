// node bench/calibration-plot.js RUN.json > docs/images/calibration.svg
import { reportFromEval } from '../dist/web/report/from-eval.js';
import { calibrationSvg } from '../dist/web/report/plots.js';

process.stdout.write(calibrationSvg(reportFromEval(process.argv.slice(2)).cases));
