export type { ConnectFlow, OpenedLink } from './connect-flow.ts';
export { createTooling, type Tooling, type ToolingOptions } from './tooling.ts';
