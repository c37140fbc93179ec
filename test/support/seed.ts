import fc from 'fast-check';

// Every run tries the same cases. Set VKTS_SEED to try others.
fc.configureGlobal({ seed: Number(process.env.VKTS_SEED ?? 20261221) });
