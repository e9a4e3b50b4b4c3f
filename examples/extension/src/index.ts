export { expiring } from './expiring.ts';
export { expiringLeaks } from './expiring-leaks.ts';
export { pooled } from './pooled.ts';
