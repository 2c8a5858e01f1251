// Run as a process of its own. Its exit shows that the sound system answers, whatever the answer is.
import { openSdlAudio } from '../display/sdl-audio.js';
import { attempt } from '../errors.js';

attempt(() => openSdlAudio(true).close());
process.exit();
