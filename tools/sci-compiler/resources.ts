import type { ResourceType } from '../../engine/sci/resource/resources.js';
import type { Constants } from './constants.js';
import { stringOf, type Node } from './syntax.js';
import { Writer } from './writer.js';

export interface ResourceForm {
  type: ResourceType;
  /** `body` is what follows the resource's number. */
  compile(body: Node[], constants: Constants, form: Node): Uint8Array;
}

/** The top-level forms, `(KIND NUMBER BODY...)`, that each make one resource. */
export const RESOURCE_FORMS: Record<string, ResourceForm> = {
  text: {
    type: 'text',
    compile: (body) => body.reduce((out, line) => out.string(stringOf(line)), new Writer()).toBytes(),
  },
};
