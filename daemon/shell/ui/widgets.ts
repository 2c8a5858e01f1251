import { contains, type Point } from '../../../engine/graphics/rect.js';
import type { ButtonEvent, PointerMoveEvent } from '../../../engine/system/events.js';
import type { Layer } from '../../display/window.js';
import { CardPainter } from './card-painter.js';
import { buttonsOf, type Button, type Canvas, type Card } from './card.js';
import { buttonAt, Focus } from './focus.js';

export interface Cards {
  /** Under the others, and deaf. */
  below: Card[];
  /** These take the pointer. */
  live: Card[];
  above: Card[];
  /** One button is always lit, for keys to press, and the pointer reaches nothing else. */
  modal: boolean;
  /** The lit button stays lit when the pointer leaves it. */
  keyed: boolean;
}

/** The cards that are on the screen, and what a visitor does with their buttons. */
export class Widgets {
  private readonly painter = new CardPainter();
  private readonly focus = new Focus();
  private cards: Cards = { below: [], live: [], above: [], modal: false, keyed: false };
  private buttons: Button[] = [];
  /** A press belongs to the end to where it began. */
  private press: { isOurs: boolean; id?: string } | undefined;

  /** Whether the pointer is over them, where no game draws its cursor. */
  isHovered = false;

  show(canvas: Canvas, cards: Cards): Layer[] {
    if (this.cards.keyed && !cards.keyed) this.focus.set(undefined);
    this.cards = cards;
    this.buttons = buttonsOf(cards.live);
    if (cards.keyed && !this.lit)
      this.focus.set(this.buttons.find((button) => button.isFirstChoice) ?? this.buttons.at(0));
    return this.painter.layersOf(canvas, [...cards.below, ...cards.live], this.lit, cards.above);
  }

  get lit(): Button | undefined {
    return this.focus.lit(this.buttons);
  }

  /** For new cards: nothing is lit, and a press that began on the old ones does nothing. */
  forget(): void {
    this.focus.set(undefined);
    this.isHovered = false;
    if (this.press) this.press.id = undefined;
  }

  covers({ x, y }: Point): boolean {
    return this.cards.modal || this.cards.live.some(({ area }) => contains(area, x, y));
  }

  key(key: string): boolean {
    return this.focus.key(key, this.buttons);
  }

  /** Returns whether the event was the shell's. A button acts when it is let go, so a finger can slide off it. */
  pointer(event: PointerMoveEvent | ButtonEvent, hovers: boolean): boolean {
    const isOurs = this.press?.isOurs ?? this.covers(event);
    this.isHovered = isOurs;
    const under = isOurs ? buttonAt(event, this.buttons) : undefined;
    if (event.type === 'buttonDown') this.press ??= { isOurs, id: under?.id };
    const pressed = event.type === 'buttonUp' && under?.id === this.press?.id ? under : undefined;
    if (event.type === 'buttonUp') this.press = undefined;
    if (under || !this.cards.keyed) this.focus.set(hovers || this.press || this.cards.keyed ? under : undefined);
    pressed?.press();
    return isOurs;
  }
}
