/**
 * Records a release for `promises.test.ts`. Start it with an empty store and the admin token `root`. Put requests
 * (`{method, path, body}`) for what it added into `FOLDER/exchanges.jsonl`, and run
 * `npx tsx test/promises/record.ts URL FOLDER`.
 */
import { writeFileSync } from 'node:fs'
import { outlineOf, play, readLines } from './recording.ts'

const [url, folder] = process.argv.slice(2)
const write = (name: string, items: object[]) =>
  writeFileSync(`${folder}/${name}.jsonl`, items.map((item) => `${JSON.stringify(item)}\n`).join(''))

write('exchanges', await play(url, readLines(`${folder}/exchanges.jsonl`)))
write('openapi', outlineOf(await (await fetch(`${url}/openapi.json`)).json()))
