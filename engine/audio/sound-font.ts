// Import this module only when there is a SoundFont: the library is large.
import { SoundBankLoader, SpessaLog, SpessaSynthProcessor } from 'spessasynth_core';
import type { System } from '../system/system.js';
import { SAMPLE_RATE, type Synthesizer } from './mixer.js';

/** The most that the library renders at once. */
const QUANTUM = 128;
/** Twice what the synthesizers of the day had, since a SoundFont may use several voices for a note. */
const MAX_VOICES = 64;
/** Brings it to about the AdLib's loudness. */
const GAIN = 0.5;
const RIFF_HEADER_SIZE = 8;

/** Gives the mixer a synthesizer with the operator's SoundFont. If that cannot be used, it warns and gives none. */
export async function loadSoundFont(system: System): Promise<void> {
  const { soundFont } = system.options;
  if (!soundFont || !system.mixer.isHeard) return;
  const giveUp = (error: unknown): void => {
    system.mixer.synthesizer = undefined;
    const reason = error instanceof Error ? error.message : String(error);
    system.warn(`music plays on the AdLib, since the SoundFont ${soundFont.name} cannot be used: ${reason}`);
  };
  try {
    system.mixer.synthesizer = new SoundFontSynthesizer(await processorFor(soundFont.read()), giveUp);
  } catch (error) {
    giveUp(error);
  }
}

async function processorFor(bytes: Uint8Array): Promise<SpessaSynthProcessor> {
  const header = Buffer.from(bytes.subarray(0, 12));
  if (!/^RIFF.{4}sfbk$/s.test(header.toString('latin1'))) throw new Error('it is not an SF2 or SF3 file');
  if (header.readUInt32LE(4) + RIFF_HEADER_SIZE > bytes.length) throw new Error('it is cut off');

  SpessaLog.setLogLevel(false, false, false);
  // Reverberation and chorus would cost twice as much as the notes themselves.
  const processor = new SpessaSynthProcessor(SAMPLE_RATE, { eventsEnabled: false, effectsEnabled: false });
  await processor.processorInitialized;
  const whole = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  const bank = SoundBankLoader.fromArrayBuffer(whole.buffer as ArrayBuffer);
  if (bank.presets.length === 0) throw new Error('it has no instruments');
  processor.soundBankManager.addSoundBank(bank, 'main');
  processor.setSystemParameter('voiceCap', MAX_VOICES);
  return processor;
}

/** Costs nothing while silent. A SoundFont's faults may show only when a note is played, which `failed` then hears. */
class SoundFontSynthesizer implements Synthesizer {
  private readonly left = new Float32Array(QUANTUM);
  private readonly right = new Float32Array(QUANTUM);
  private isSounding = false;
  private isBroken = false;

  constructor(
    private readonly processor: SpessaSynthProcessor,
    private readonly failed: (error: unknown) => void,
  ) {}

  send(status: number, a: number, b: number): void {
    this.guard(() => this.processor.processMessage([status, a, b]));
    if ((status & 0xf0) === 0x90) this.isSounding = true;
  }

  reset(): void {
    this.guard(() => {
      this.processor.stopAllChannels(true);
      this.processor.reset();
    });
  }

  render(block: Float32Array, side: Float32Array): boolean {
    if (!this.isSounding || this.isBroken) return false;
    const { left, right, processor } = this;
    this.guard(() => {
      for (let start = 0; start < block.length; start += QUANTUM) {
        const count = Math.min(QUANTUM, block.length - start);
        processor.process(left.fill(0), right.fill(0), 0, count);
        for (let at = 0; at < count; at++) {
          // One sample that is not a number would silence everything else in the mix.
          block[start + at] += ((left[at] + right[at]) * GAIN) / 2 || 0;
          side[start + at] += ((left[at] - right[at]) * GAIN) / 2 || 0;
        }
      }
    });
    this.isSounding = processor.voiceCount > 0;
    return true;
  }

  private guard(work: () => void): void {
    if (this.isBroken) return;
    try {
      work();
    } catch (error) {
      this.isBroken = true;
      this.failed(error);
    }
  }
}
