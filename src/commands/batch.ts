import type { BatchRequest } from '../../schemas/commands.ts'
import { utf8Length } from '../core/code-points.ts'
import { jsonText, SelfWriting } from '../core/json-text.ts'
import { affordText } from '../core/work.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { rejected } from './answers.ts'
import { dispatchLine } from './dispatch.ts'
import type { CompiledCatalog } from './model.ts'
import { Style } from './style.ts'

/** Counting bytes takes a copy of the text, which is not worth it below this. */
const SHORT_ANSWER = 1000

class Results extends SelfWriting {
  constructor(private readonly texts: readonly string[]) {
    super()
  }

  toJsonText(): string {
    return `{"ok":true,"results":[${this.texts.join(',')}]}`
  }
}

/** Many short lines may each ask for a large answer, so the answers share one allowance. */
export function batch(catalog: CompiledCatalog, request: BatchRequest): SelfWriting {
  const style = new Style(catalog, request)
  let refusal: string | undefined
  const texts = request.lines.map((line) => {
    const text = refusal ?? jsonText(dispatchLine(line, style))
    if (!affordText(text.length > SHORT_ANSWER ? utf8Length(text) : text.length))
      refusal ??= jsonText(rejected(TOO_COSTLY, undefined, style))
    return refusal ?? text
  })
  return new Results(texts)
}
