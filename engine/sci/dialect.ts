export type { Dialect } from './dialect/dialect.js';
