import { Failure } from '../../src/messages/failure.ts'
import { placeOf } from '../../src/store/address.ts'
import { dumpStore, type Progress } from '../../src/store/dump.ts'
import { restoreStore } from '../../src/store/restore.ts'
import { readSettings } from '../settings.ts'
import type { ValuesOf } from './grammar.ts'
import { environment, messageOf, print, STATUS, type Status, Stop, stop } from './terminal.ts'

const REDRAW_MILLISECONDS = 100
const CLEAR_LINE = '\r\x1b[K'

/** The database that the service would use. Its other variables are not read, since a fault in one is no matter here. */
function databaseOf(given: string | undefined): string {
  const { DATABASE_URL = '', XDG_DATA_HOME = '', LOCALAPPDATA = '' } = environment()
  // An empty one is a variable that a script failed to set, and must not stand for the default.
  if (given === '') throw stop('--database-url is empty', STATUS.badUsage)
  const argv = given === undefined ? [] : [`--database-url=${given}`]
  const settings = readSettings(argv, { DATABASE_URL, XDG_DATA_HOME, LOCALAPPDATA })
  if (settings instanceof Failure) throw stop(settings.message, STATUS.badUsage)
  return settings.databaseUrl
}

/** Shows how far a transfer is, where a person is watching. */
async function withProgress(
  verb: 'dump' | 'restore',
  url: string,
  transfer: (onProgress: (progress: Progress) => void) => Promise<Progress>,
): Promise<Status> {
  const show = (text: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + text)
  }
  let due = 0
  const onProgress = ({ rows, total }: Progress): void => {
    if (performance.now() < due) return
    due = performance.now() + REDRAW_MILLISECONDS
    show(`${rows} of ${total} rows`)
  }
  try {
    const { rows } = await transfer(onProgress)
    show(`${verb === 'dump' ? `Dumped ${rows} rows from` : `Restored ${rows} rows to`} ${placeOf(url)}\n`)
    return STATUS.done
  } catch (error) {
    show('')
    throw error instanceof Stop ? error : stop(`cannot ${verb} ${placeOf(url)}: ${messageOf(error)}`)
  }
}

export function dumpCommand(values: ValuesOf<'dump'>): Promise<Status> {
  const url = databaseOf(values['database-url'])
  return withProgress('dump', url, (onProgress) => dumpStore(url, print, { onProgress }))
}

export function restoreCommand(values: ValuesOf<'restore'>): Promise<Status> {
  const url = databaseOf(values['database-url'])
  if (process.stdin.isTTY)
    throw stop('give the dump on standard input, as in: argwire restore < store.jsonl', STATUS.badUsage)
  return withProgress('restore', url, (onProgress) =>
    restoreStore(url, process.stdin, { replace: values.replace, onProgress }),
  )
}
