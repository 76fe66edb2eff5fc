import { type Draft, readDraft, writeDraft } from './draft.ts'

const MARK = '#share='
/** A short link can inflate to gigabytes. */
const MOST_CHARACTERS = 8 * 1024 * 1024

/** The work goes in the fragment, which a browser sends to no server. */
export async function linkTo(draft: Draft): Promise<string> {
  const packed = new Blob([writeDraft(draft)]).stream().pipeThrough(new CompressionStream('deflate'))
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  const payload = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  return location.origin + location.pathname + MARK + payload
}

export function payloadOf(fragment: string): string | undefined {
  return fragment.startsWith(MARK) ? fragment.slice(MARK.length) : undefined
}

async function inflate(payload: string): Promise<string> {
  const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (each) => each.charCodeAt(0))
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))
  const reader = inflated.pipeThrough(new TextDecoderStream()).getReader()
  let text = ''
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value
    if (text.length > MOST_CHARACTERS) return reader.cancel().then(() => text)
  }
  return text
}

export async function readLink(payload: string): Promise<Draft> {
  const text = await inflate(payload).catch(() => {
    throw new Error('it is damaged, or was cut short')
  })
  if (text.length > MOST_CHARACTERS) throw new Error('it holds too much')
  return readDraft(text)
}
