export type { ConnectFlow } from './connect-flow.ts';
export { createTooling, type Tooling } from './tooling.ts';
