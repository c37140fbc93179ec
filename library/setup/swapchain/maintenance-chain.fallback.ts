import type { ChainMaker } from './maintenance.js';

/** This package cannot ask for scaling, or for more than one present mode. */
export const maintenanceChain: ChainMaker | undefined = undefined;
