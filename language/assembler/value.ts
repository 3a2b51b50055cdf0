import { evaluate } from '../syntax/evaluate';
import { type Expression, isLeaf, type Leaf, operandsOf } from '../syntax/expression';
import type { Segment } from './items';

export interface Value {
  readonly number: number;
  /** It follows from an address, so it may change with the layout. */
  readonly moves: boolean;
  /** Addresses added less addresses subtracted: 1 for a place, 0 for a distance or a constant, NaN for `low(x)`. */
  readonly addresses: number;
  /** The same, for addresses in flash alone. */
  readonly inFlash: number;
  /** It was made with `~`, so its upper bits are ones that no register needs to hold. */
  readonly inverted: boolean;
}

export function constant(number: number): Value {
  return { number, moves: false, addresses: 0, inFlash: 0, inverted: false };
}

export function location(number: number, segment: Segment): Value {
  return { number, moves: true, addresses: 1, inFlash: Number(segment === 'code'), inverted: false };
}

function addressesIn(expression: Expression, leaves: ReadonlyMap<Leaf, Value>, which: 'addresses' | 'inFlash'): number {
  if (isLeaf(expression)) return leaves.get(expression)?.[which] ?? 0;
  const counts = operandsOf(expression).map((operand) => addressesIn(operand, leaves, which));
  const operator = 'operator' in expression ? expression.operator : '';
  const [left, right] = counts.length === 1 ? [0, counts[0]] : counts;
  if (operator === '+') return left + right;
  if (operator === '-') return left - right;
  return counts.every((count) => count === 0) ? 0 : NaN;
}

function inverts(expression: Expression, leaves?: ReadonlyMap<Leaf, Value>): boolean {
  if (isLeaf(expression)) return leaves?.get(expression)?.inverted ?? false;
  if (expression.kind === 'unary' && expression.operator === '~') return true;
  for (const operand of operandsOf(expression)) if (inverts(operand, leaves)) return true;
  return false;
}

export function valueFrom(expression: Expression, valueOf: (leaf: Leaf) => Value): Value {
  if (isLeaf(expression)) return valueOf(expression);
  if (expression.kind === 'number') return constant(expression.value);
  // Plain constants, which most are, need no second look.
  let leaves: Map<Leaf, Value> | undefined;
  const number = evaluate(expression, (leaf) => {
    const value = valueOf(leaf);
    if (value.moves || value.inverted) (leaves ??= new Map()).set(leaf, value);
    return value.number;
  });
  if (!leaves) return { number, moves: false, addresses: 0, inFlash: 0, inverted: inverts(expression) };
  const moves = [...leaves.values()].some((value) => value.moves);
  const addresses = moves ? addressesIn(expression, leaves, 'addresses') : 0;
  const inFlash = moves ? addressesIn(expression, leaves, 'inFlash') : 0;
  return { number, moves, addresses, inFlash, inverted: inverts(expression, leaves) };
}
