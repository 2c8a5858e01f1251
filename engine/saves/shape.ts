/**
 * A check that a decoded value is a `T`. It returns the path of the first part that is not, such as `.a[2]`, which is
 * empty for the value itself. A shape compiles only while it matches its type exactly.
 */
export interface Shape<T> {
  (value: unknown): string | undefined;
  /** Never set: it ties the shape to `T`. */
  readonly type?: (value: T) => T;
}

type Shapes<T> = { [Key in keyof T]: Shape<T[Key]> };

export function such<T>(fits: (value: unknown) => boolean): Shape<T> {
  return (value) => (fits(value) ? undefined : '');
}

export const flag = such<boolean>((value) => typeof value === 'boolean');
export const text = such<string>((value) => typeof value === 'string');

export function between(least: number, most: number): Shape<number> {
  return such((value) => typeof value === 'number' && value >= least && value <= most);
}

export function wholeBetween(least: number, most: number): Shape<number> {
  return such((value) => Number.isInteger(value) && between(least, most)(value) === undefined);
}

export function bytes(length?: number): Shape<Uint8Array> {
  return such((value) => value instanceof Uint8Array && value.length === (length ?? value.length));
}

export function orNull<T>(shape: Shape<T>): Shape<T | null> {
  return (value) => (value === null ? undefined : shape(value));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value) => (value === undefined ? undefined : shape(value));
}

export function either<A, B>(first: Shape<A>, second: Shape<B>): Shape<A | B> {
  return (value) => (first(value) === undefined ? undefined : second(value));
}

export function listOf<T>(item: Shape<T>): Shape<T[]> {
  return (value) => (Array.isArray(value) ? firstMisfit(value, () => item) : '');
}

export function tuple<T extends unknown[]>(...items: Shapes<T>): Shape<T> {
  return (value) =>
    Array.isArray(value) && value.length === items.length ? firstMisfit(value, (at) => items[at]) : '';
}

/** Fields that it does not name are let through. */
export function record<T>(fields: NoInfer<{ [Key in keyof Required<T>]: Shape<T[Key]> }>): Shape<T> {
  const entries = Object.entries(fields as Record<string, (value: unknown) => string | undefined>);
  return (value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value) || ArrayBuffer.isView(value)) return '';
    for (const [key, shape] of entries) {
      const misfit = shape((value as Record<string, unknown>)[key]);
      if (misfit !== undefined) return `.${key}${misfit}`;
    }
    return undefined;
  };
}

/** For fields that must agree with each other. */
export function where<T>(shape: Shape<T>, agrees: (value: T) => boolean): Shape<T> {
  return (value) => shape(value) ?? (agrees(value as T) ? undefined : '');
}

/** The same shape for each of `names`. */
export function all<const Name extends string, T>(shape: Shape<T>, ...names: Name[]): Record<Name, Shape<T>> {
  return Object.fromEntries(names.map((name) => [name, shape])) as Record<Name, Shape<T>>;
}

function firstMisfit(
  values: unknown[],
  shapeAt: (at: number) => (value: unknown) => string | undefined,
): string | undefined {
  for (let at = 0; at < values.length; at++) {
    const misfit = shapeAt(at)(values[at]);
    if (misfit !== undefined) return `[${at}]${misfit}`;
  }
  return undefined;
}
