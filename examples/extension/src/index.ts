export { expiring } from './expiring.ts';
export { expiringDisposables } from './expiring-disposables.ts';
export { pooled } from './pooled.ts';
