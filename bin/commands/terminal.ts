/** Imported as a module, `node:fs` loads its promises and streams too, which takes as long as all of `dispatch`. */
export const files = process.getBuiltinModule('node:fs')

export const STATUS = { done: 0, refused: 1, badUsage: 2 } as const
export type Status = (typeof STATUS)[keyof typeof STATUS]

const [OUTPUT, ERRORS] = [1, 2]
const PAUSE = new Int32Array(new SharedArrayBuffer(4))

/** Ends a command. Its lines go to standard error as they are. */
export class Stop extends Error {
  constructor(
    readonly lines: readonly string[],
    readonly status: Status = STATUS.refused,
  ) {
    super(lines.join('\n'))
  }
}

export function stop(message: string, status: Status = STATUS.refused): Stop {
  return new Stop([`argwire: ${message.replace(/\s*\n\s*/g, ' ')}`], status)
}

export function codeOf(error: unknown): unknown {
  return Reflect.get(Object(error), 'code')
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** Repeats a read or a write while its pipe is not ready, as happens if another program made it non-blocking. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer()
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error
      Atomics.wait(PAUSE, 0, 0, 2)
    }
  }
}

function write(descriptor: number, text: string): void {
  // Only the stream knows how to write Unicode to a console of Windows.
  if (process.platform === 'win32') (descriptor === OUTPUT ? process.stdout : process.stderr).write(text)
  else {
    const bytes = Buffer.from(text)
    for (let done = 0; done < bytes.length; ) done += whenReady(() => files.writeSync(descriptor, bytes, done))
  }
}

export function print(text: string): void {
  try {
    write(OUTPUT, text.endsWith('\n') ? text : `${text}\n`)
  } catch (error) {
    // A reader such as `head` has had enough, which needs no word.
    throw codeOf(error) === 'EPIPE' ? new Stop([]) : stop(`cannot write the output: ${messageOf(error)}`)
  }
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2))
}

/** Writes lines to standard error. They quote input, so what could steer a terminal is shown as an escape. */
export function tell(...lines: readonly string[]): void {
  const escaped = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  write(ERRORS, lines.map((line) => `${line.replace(/[\0-\x08\n-\x1f\x7f-\x9f]/g, escaped)}\n`).join(''))
}

export function environment(): Record<string, string> {
  return Object.fromEntries(Object.entries(process.env).map(([name, text]) => [name, text ?? '']))
}
