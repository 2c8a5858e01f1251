import { isEmpty, overlaps, union, type Rect } from '../../graphics/rect.js';
import type { SciObject } from '../vm/object.js';
import type { Graphics, ShownCel } from './graphics.js';
import { MapBit, WHITE } from './maps.js';
import type { Painter } from './port.js';

/** The bits of an actor's `signal`. */
export const Signal = {
  /** Asks to become still: drawn once into the background, and no longer each cycle. */
  stopUpdate: 0x0001,
  /** Asks to move again. */
  startUpdate: 0x0002,
  still: 0x0004,
  hide: 0x0008,
  fixedPriority: 0x0010,
  /** Asks to become part of the picture for good. */
  addToPicture: 0x0020,
  forceUpdate: 0x0040,
  /** Not on the screen, having been hidden. */
  hidden: 0x0080,
  frozen: 0x0100,
  blocked: 0x0400,
  fixedLoop: 0x0800,
  ignoreActors: 0x4000,
  dispose: 0x8000,
} as const;

/** A member of the cast during one cycle. */
export interface Member extends ShownCel {
  object: SciObject;
  signal: number;
  /** Whether it was drawn in this cycle. */
  drawn: boolean;
}

/** Furthest first. */
function inDrawingOrder(objects: SciObject[]): SciObject[] {
  return objects.toSorted((a, b) => a.int('y') - b.int('y') || a.int('z') - b.int('z'));
}

/** The area of an object's present cel. */
export function areaOf(graphics: Graphics, object: SciObject): Rect {
  const cel = graphics.view(object.word('view')).cel(object.int('loop'), object.int('cel'));
  return graphics.celArea(cel, object.int('x'), object.int('y'), object.int('z'));
}

/** Draws a cel into the picture for good. Unless told to ignore actors, its foot then blocks them. */
export function addToPicture(graphics: Graphics, shown: ShownCel, signal: number): void {
  const { picture } = graphics.windows;
  const { view, loop, cel, area, priority } = shown;
  picture.cel(graphics.view(view).cel(loop, cel), area.left, area.top, priority);
  if (signal & Signal.ignoreActors) return;
  const top = Math.max(area.top, Math.min(area.bottom - 1, graphics.bands.topOf(priority) - 1));
  picture.fillMaps({ ...area, top }, MapBit.control, [0, 0, WHITE]);
}

export function addObjectsToPicture(graphics: Graphics, objects: SciObject[]): void {
  for (const object of inDrawingOrder(objects)) {
    const given = object.int('priority');
    const priority = given === -1 ? graphics.bands.priorityAt(object.int('y')) : given;
    const [view, loop, cel] = [object.word('view'), object.int('loop'), object.int('cel')];
    addToPicture(graphics, { view, loop, cel, area: areaOf(graphics, object), priority }, object.word('signal'));
  }
}

/**
 * The drawing of one animation cycle. Moving actors are on the maps only from `draw` to `finish`; still ones stay
 * there, and are redrawn, all together, only when one of them changes.
 */
export class CastCycle {
  private readonly members: Member[];
  private readonly picture: Painter;

  constructor(
    private readonly graphics: Graphics,
    objects: SciObject[],
  ) {
    this.picture = graphics.windows.picture;
    this.members = inDrawingOrder(objects).map((object) => this.place(object));
  }

  draw(): void {
    const { graphics, members } = this;
    const stillOnesChanged = members.map((member) => this.takeRequests(member)).includes(true);
    if (stillOnesChanged || graphics.pictureState !== 0) graphics.windows.underWindows(() => this.redrawStillOnes());
    graphics.shownCels = [];
    for (const member of members) {
      if (member.signal & (Signal.still | Signal.hide | Signal.addToPicture)) continue;
      member.object.set('underBits', this.picture.keep(member.area, MapBit.all));
      this.drawMember(member);
      member.signal &= ~Signal.hidden;
      const { view, loop, cel, area, priority } = member;
      graphics.shownCels.push({ view, loop, cel, area, priority });
    }
  }

  /** Shows what changed, takes the moving actors off the maps, and returns those that want to be disposed of. */
  finish(): SciObject[] {
    for (const member of this.members) {
      if (member.drawn || !(member.signal & (Signal.hidden | Signal.still))) this.show(member);
      member.object.set('signal', member.signal);
    }
    const nearestFirst = this.members.toReversed();
    for (const { object, signal } of nearestFirst) {
      if (signal & (Signal.still | Signal.hidden)) continue;
      this.graphics.savedBits.restore(object.word('underBits'));
      object.set('underBits', 0);
    }
    return nearestFirst.filter(({ signal }) => signal & Signal.dispose).map(({ object }) => object);
  }

  private place(object: SciObject): Member {
    const view = object.word('view');
    const sprite = this.graphics.view(view);
    if (object.int('loop') >= sprite.loopCount) object.set('loop', 0);
    const loop = object.int('loop') < 0 ? sprite.loopCount - 1 : object.int('loop');
    if (object.int('cel') >= sprite.celCount(loop)) object.set('cel', 0);
    const cel = object.int('cel') < 0 ? sprite.celCount(loop) - 1 : object.int('cel');
    const area = this.graphics.celArea(sprite.cel(loop, cel), object.int('x'), object.int('y'), object.int('z'));
    object.setRect('ns', area);
    const signal = object.word('signal');
    if (!(signal & Signal.fixedPriority)) object.set('priority', this.graphics.bands.priorityAt(object.int('y')));
    return { object, view, loop, cel, area, priority: object.int('priority'), signal, drawn: false };
  }

  /** Drops the requests that make no sense for this member; returns whether it changes the still ones. */
  private takeRequests(member: Member): boolean {
    const { signal } = member;
    if (!(signal & Signal.still)) {
      member.signal &= ~Signal.forceUpdate;
      return (signal & (Signal.stopUpdate | Signal.addToPicture)) !== 0;
    }
    member.signal &= ~Signal.stopUpdate;
    const visibilityChanges = !(signal & Signal.hide) !== !(signal & Signal.hidden);
    return visibilityChanges || (signal & (Signal.forceUpdate | Signal.startUpdate | Signal.addToPicture)) !== 0;
  }

  private redrawStillOnes(): void {
    const { members } = this;
    for (const member of members.toReversed()) this.lift(member);
    for (const member of members) {
      if (!(member.signal & Signal.addToPicture)) continue;
      addToPicture(this.graphics, member, member.signal);
      member.drawn = true;
      member.signal &= ~(Signal.stopUpdate | Signal.startUpdate | Signal.still | Signal.forceUpdate);
    }
    const still = members.filter(({ signal }) => signal & Signal.still);
    for (const member of still) {
      member.signal = member.signal & Signal.hide ? member.signal | Signal.hidden : member.signal & ~Signal.hidden;
    }
    const visible = still.filter(({ signal }) => !(signal & Signal.hide));
    for (const { object, area, signal } of visible) {
      const mask = signal & Signal.ignoreActors ? MapBit.visual | MapBit.priority : MapBit.all;
      object.set('underBits', this.picture.keep(area, mask));
    }
    for (const member of visible) {
      addToPicture(this.graphics, member, member.signal);
      member.drawn = true;
    }
  }

  /** Takes a still member off the maps, and grants requests to stop or start. */
  private lift(member: Member): void {
    const { object, signal } = member;
    if (!(signal & Signal.still)) {
      if (signal & Signal.stopUpdate) member.signal = (signal & ~Signal.stopUpdate) | Signal.still;
      return;
    }
    if (!(signal & Signal.hidden)) {
      // What it covered belongs to the old picture when a new one has been drawn since.
      member.drawn = this.graphics.pictureState !== 1;
      if (member.drawn) this.graphics.savedBits.restore(object.word('underBits'));
      else this.graphics.savedBits.discard(object.word('underBits'));
      object.set('underBits', 0);
    }
    member.signal &= ~Signal.forceUpdate;
    if (signal & Signal.startUpdate) member.signal &= ~(Signal.startUpdate | Signal.still);
  }

  private drawMember(member: Member): void {
    const { view, loop, cel, area, priority } = member;
    this.picture.cel(this.graphics.view(view).cel(loop, cel), area.left, area.top, priority);
    member.drawn = true;
  }

  private show(member: Member): void {
    const before = member.object.rect('ls');
    const together = !isEmpty(before) && overlaps(before, member.area);
    if (!together) this.picture.show(before);
    this.picture.show(together ? union(before, member.area) : member.area);
    member.object.setRect('ls', member.area);
    if (member.signal & Signal.hide) member.signal |= Signal.hidden;
  }
}
