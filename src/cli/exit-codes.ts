export const EXIT = { done: 0, failure: 1, badInput: 2, noFeasibleDesign: 3, signalBase: 128 } as const;
