import Fastify from 'fastify'
import { parse as splitLine } from 'shell-quote'
import { answerInTurn } from '../routes/work/turns.ts'
import { type Parser, withCommander, withYargsParser } from './peers.ts'
import { type BenchOption, commandsOf, STORED_COMMANDS } from './workloads.ts'

const app = Fastify()

/** What a Node user would write instead: split the line, find the command, and parse its words. */
function addPeer<Answer>(path: string, make: (options: BenchOption[]) => Parser<Answer>): void {
  const parsers = new Map(commandsOf(STORED_COMMANDS).map(({ name, options }) => [`/${name}`, make(options)]))
  app.post<{ Body: { line: string } }>(path, ({ body }) => {
    const [command = '', ...words] = splitLine(body.line).map(String)
    const parser = parsers.get(command)
    return { ok: true, command, ...parser?.read(parser.parse(words)) }
  })
}

app.post('/empty', (_request, reply) => answerInTurn(reply, () => '{"ok":true}'))
addPeer('/commander', withCommander)
addPeer('/yargs-parser', withYargsParser)
console.log(JSON.stringify({ url: await app.listen({ host: '127.0.0.1', port: 0 }) }))
