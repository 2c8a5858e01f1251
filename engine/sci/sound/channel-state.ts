import { Control, endsNote, startsNote, Status, type MidiMessage } from './events.js';

/** Remembers what a MIDI channel has been told, so that a device can be brought to the same point at any time. */
export class ChannelState {
  private readonly settings = new Map<number, MidiMessage>();
  private readonly notes = new Map<number, MidiMessage>();

  hear(message: MidiMessage): void {
    const kind = message.status & 0xf0;
    if (startsNote(message)) this.notes.set(message.a, message);
    else if (endsNote(message)) this.notes.delete(message.a);
    else if (kind !== Status.control) this.settings.set(kind << 8, message);
    else if (message.a === Control.allNotesOff) this.notes.clear();
    else this.settings.set(message.a, message);
  }

  control(number: number): number | undefined {
    return this.settings.get(number)?.b;
  }

  /** Its settings, and then the notes that it holds, unless those are drums that have long been struck. */
  messages(withNotes: boolean): MidiMessage[] {
    return [...this.settings.values(), ...(withNotes ? this.notes.values() : [])];
  }
}
