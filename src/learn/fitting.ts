import { fitProbit } from '../model/fit.js';
import { NOISE_VARIANCE } from '../model/probit.js';

const CALIBRATION_PRECISION = 0.01;

export interface CalibrationExample {
  inputs: number[];
  isRight: boolean;
}

/** To the digits that a prior file keeps. */
export function rounded(value: number): number {
  return Number(value.toFixed(3)) + 0;
}

/** The coefficients with which `calibrated` turns such inputs into the chance of being right. */
export function fitCalibrator(examples: readonly CalibrationExample[]): number[] {
  const groups = examples.map(({ inputs, isRight }) => ({
    x: Float32Array.from(inputs),
    y: Int8Array.of(isRight ? 1 : -1),
    weights: Float32Array.of(1),
  }));
  return Array.from(
    fitProbit(groups, { width: groups[0]!.x.length, precision: CALIBRATION_PRECISION }),
    (value) => rounded(value / Math.sqrt(NOISE_VARIANCE)),
  );
}
