import type { Point } from '../../graphics/rect.js';
import type { Graphics } from '../graphics/graphics.js';
import { BAR_HEIGHT, MapBit } from '../graphics/maps.js';
import { EventType, type SciEvent } from '../input/event-queue.js';
import { Key } from '../input/keys.js';
import { BAR, MenuView } from './menu-view.js';
import { isChoosable, type Menu, type MenuChoice } from './menu.js';

export interface MenuSessionState {
  /** A menu of -1 is none. */
  choice: MenuChoice;
  /** Whether a mouse button is being held. */
  dragging: boolean;
  /** Handles of what the bar and the dropped menu cover. */
  underBar: number;
  underMenu: number;
}

/** The player's way through the open menus. */
export class MenuSession {
  private readonly view: MenuView;

  constructor(
    private readonly graphics: Graphics,
    private readonly menus: Menu[],
    readonly state: MenuSessionState,
  ) {
    this.view = new MenuView(graphics, menus);
  }

  static open(graphics: Graphics, menus: Menu[], choice: MenuChoice, dragging: boolean): MenuSessionState {
    const underBar = graphics.savedBits.keep(BAR, MapBit.visual);
    const session = new MenuSession(graphics, menus, { choice, dragging, underBar, underMenu: 0 });
    session.draw();
    return session.state;
  }

  /** Returns true when the menus have closed; `state.choice` is then what was chosen, if anything. */
  handle(event: SciEvent | undefined, pointer: Point): boolean {
    const { state } = this;
    if (event?.type === EventType.mouseDown) state.dragging = true;
    if (state.dragging) this.follow(event ?? pointer);
    if (event?.type === EventType.key && !state.dragging) return this.press(event.message);
    if (event?.type !== EventType.mouseUp || !state.dragging) return false;
    // A tap on a title leaves its menu open, so that a finger need not drag.
    state.dragging = false;
    return event.y < BAR_HEIGHT && state.choice.menu >= 0 ? false : this.close();
  }

  private follow(point: Point): void {
    const { menu } = this.state.choice;
    if (point.y < BAR_HEIGHT) return this.choose({ menu: this.view.titleAt(point), item: -1 });
    const item = menu < 0 ? -1 : this.view.itemAt(menu, point);
    this.choose({ menu, item: item >= 0 && isChoosable(this.menus[menu].items[item]) ? item : -1 });
  }

  private press(key: number): boolean {
    const { menu, item } = this.state.choice;
    if (key === Key.escape) this.state.choice = { menu, item: -1 };
    if (key === Key.escape || key === Key.enter) return this.close();
    if (key === Key.left || key === Key.right) {
      const next = (menu + (key === Key.left ? -1 : 1) + this.menus.length) % this.menus.length;
      this.choose({ menu: next, item: this.menus[next].items.findIndex(isChoosable) });
    } else if (key === Key.up || key === Key.down) {
      const open = this.menus[menu].items.flatMap((candidate, index) => (isChoosable(candidate) ? [index] : []));
      const next =
        key === Key.down
          ? (open.find((at) => at > item) ?? open.at(0))
          : (open.findLast((at) => at < item) ?? open.at(-1));
      this.choose({ menu, item: next ?? -1 });
    }
    return false;
  }

  private choose(choice: MenuChoice): void {
    if (choice.menu === this.state.choice.menu && choice.item === this.state.choice.item) return;
    this.state.choice = choice;
    this.draw();
  }

  private draw(): void {
    this.raise();
    this.view.drawTitles();
    if (this.state.choice.menu >= 0) this.state.underMenu = this.view.drop(this.state.choice);
  }

  private raise(): void {
    const area = this.graphics.savedBits.restore(this.state.underMenu);
    this.state.underMenu = 0;
    if (area) this.graphics.redraw(area);
  }

  private close(): true {
    this.raise();
    this.graphics.savedBits.restore(this.state.underBar);
    this.graphics.display.show(BAR);
    return true;
  }
}
