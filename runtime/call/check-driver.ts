import { describeValue } from '../codec/codec-error.js';
import type { Driver } from './driver.js';

export function checkDriver(caller: string, driver: Driver): void {
  if (typeof (driver as Partial<Driver> | undefined)?.lookup === 'function') return;
  const given = driver instanceof Promise ? 'a promise: await it first' : describeValue(driver);
  throw new TypeError(`${caller} takes a Driver, but was given ${given}`);
}
