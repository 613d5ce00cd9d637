export { huangAnomaly, type HuangOptions } from './huang-anomaly.js';
export { minimumTorque } from './minimum-torque.js';
export { peakSegmentLoss } from './peak-segment-loss.js';
export { type Prices, segmentationCost } from './segmentation-cost.js';
export { totalLoss } from './total-loss.js';
