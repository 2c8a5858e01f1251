/** In the order of their type numbers. */
export const RESOURCE_TYPES = [
  ...(['view', 'pic', 'script', 'text', 'sound', 'memory', 'vocab', 'font', 'cursor', 'patch'] as const),
  ...(['bitmap', 'palette', 'cdaudio', 'audio', 'sync', 'message', 'map', 'heap'] as const),
];
export type ResourceType = (typeof RESOURCE_TYPES)[number];

/** Set in the type numbers of patch files, of later maps and volumes, and of kernel calls. */
export const TYPE_FLAG = 0x80;

export function resourceType(number: number): ResourceType | undefined {
  return RESOURCE_TYPES.at(number & (TYPE_FLAG - 1));
}

export function resourceName(type: ResourceType, number: number): string {
  return `${type}.${String(number).padStart(3, '0')}`;
}
