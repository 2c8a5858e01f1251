import type { DetectedGame } from '../engines.js';
import type { GameFiles } from '../system/system.js';

export function detectSciGame(files: GameFiles): DetectedGame | undefined {
  return files.list().includes('resource.map') ? { engine: 'sci', version: 'SCI0' } : undefined;
}
