import type { ValueTypeName } from '../../schemas/values.ts'
import { bitmap } from './types/bitmap.ts'
import { boolean } from './types/boolean.ts'
import { bytes } from './types/bytes.ts'
import { choice, tkChoice } from './types/choice.ts'
import { dict, list } from './types/collections.ts'
import { color } from './types/color.ts'
import { cursor } from './types/cursor.ts'
import { datetime } from './types/datetime.ts'
import { mm, pixels } from './types/distance.ts'
import { double, float32 } from './types/double.ts'
import { duration } from './types/duration.ts'
import { emoji } from './types/emoji.ts'
import { expr } from './types/expr.ts'
import { font } from './types/font.ts'
import { hostname } from './types/hostname.ts'
import { INT, integer, LONG, signed, unsigned } from './types/integer.ts'
import { lookup } from './types/lookup.ts'
import { match } from './types/match.ts'
import { mention } from './types/mention.ts'
import { object } from './types/object.ts'
import { size } from './types/size.ts'
import { string } from './types/string.ts'
import { union } from './types/union.ts'
import { url } from './types/url.ts'
import { window } from './types/window.ts'
import type { TypeMaker } from './value-type.ts'

export const TYPE_MAKERS: Readonly<Record<ValueTypeName, TypeMaker>> = {
  string,
  uid: string,
  int: integer(INT),
  long: integer(LONG),
  int8: integer({ range: signed(8n) }),
  uint8: integer({ range: unsigned(8n) }),
  int16: integer({ range: signed(16n) }),
  uint16: integer({ range: unsigned(16n) }),
  int32: integer(INT),
  uint32: integer({ range: unsigned(32n) }),
  int64: integer({ range: signed(64n), isAlwaysText: true }),
  uint64: integer({ range: unsigned(64n), isAlwaysText: true }),
  bigint: integer({ range: undefined, isAlwaysText: true }),
  double,
  float: double,
  float32,
  boolean,
  choice,
  list,
  dict,
  object,
  size,
  bytes,
  expr,
  duration,
  url,
  hostname,
  mention,
  datetime,
  lookup,
  union,
  match,
  emoji,
  color,
  border: color,
  pixels,
  mm,
  anchor: tkChoice('anchor position', 'n ne e se s sw w nw center'),
  justify: tkChoice('justification', 'left right center'),
  relief: tkChoice('relief', 'flat groove raised ridge solid sunken'),
  capStyle: tkChoice('cap style', 'butt projecting round'),
  joinStyle: tkChoice('join style', 'bevel miter round'),
  font,
  cursor,
  activeCursor: cursor,
  bitmap,
  window,
}

const NAMES: ReadonlySet<string> = new Set(Object.keys(TYPE_MAKERS))

export function isValueType(name: string): name is ValueTypeName {
  return NAMES.has(name)
}
