export { openVault } from './open-vault.ts';
export { Vault } from './vault.ts';
