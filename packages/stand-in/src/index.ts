export { promptOf } from './prefix.ts';
export { frame, render } from './render.ts';
export * from './server.ts';
export * from './single-calls.ts';
export * from './tool-server.ts';
export type { Api, Part, Turn } from './turn.ts';
