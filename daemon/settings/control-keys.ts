/** The settings of keys, gamepads and touch. */
export const CONTROL_KEYS = {};
