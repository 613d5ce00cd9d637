import { type Constraint, constraint, type Machine, type Objective, objective, type Result } from 'eddyfront';

const missingFields = ({ cooling }: Machine): string[] => (cooling ? [] : ['machine.cooling']);
const temperatureOf = (result: Result): number => result.peakTemperatureC as number;

/** The temperature of the hottest piece at the worst operating point, °C. */
export const peakTemperature = (): Objective => objective('peakTemperatureC', temperatureOf, { missingFields });

/** No piece may be hotter than this, °C. The glue or a fibre sleeve's resin often sets the limit before the magnet does. */
export const maximumTemperature = (limitC: number): Constraint =>
  constraint('peakTemperatureC', temperatureOf, { max: limitC, missingFields });
