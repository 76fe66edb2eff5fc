import * as schemas from '../schemas/commands.ts'
import { EventAnswer, EventRequests } from '../schemas/events.ts'
import { ScriptAnswer, ScriptRequests } from '../schemas/script.ts'
import { complete } from '../src/commands/complete.ts'
import { walkRequest } from '../src/commands/dispatch.ts'
import { exportCatalog } from '../src/commands/export/export.ts'
import { help } from '../src/commands/help.ts'
import { invoke } from '../src/commands/invoke.ts'
import { scan } from '../src/commands/scan.ts'
import { answerEvent } from '../src/events/event.ts'
import { checkScript } from '../src/script/check.ts'
import { render } from '../src/script/render.ts'
import { batchBytes, dispatchBytes } from './answer-bytes.ts'
import { catalogVerb } from './catalog-verb.ts'
import type { Verb } from './verb.ts'

export const COMMAND_VERBS: readonly Verb[] = [
  catalogVerb('dispatch', {
    summary: 'Find the command of a line and parse its values',
    requests: schemas.DispatchRequests,
    answer: schemas.DispatchAnswer,
    example: { line: "/remind -r 2 1h30m it's tea time" },
    run: (catalog, request) => dispatchBytes(walkRequest(catalog, request)),
  }),
  catalogVerb('batch', {
    summary: 'Dispatch many lines',
    requests: schemas.BatchRequests,
    answer: schemas.BatchAnswer,
    example: { lines: ['/remind 5m tea', 'hello'] },
    run: batchBytes,
  }),
  catalogVerb('complete', {
    summary: 'Complete the word at a cursor',
    requests: schemas.CompleteRequests,
    answer: schemas.CompleteAnswer,
    example: { line: '/remind --re' },
    run: complete,
  }),
  catalogVerb('help', {
    summary: 'Write help for the catalog, a group or a command',
    requests: schemas.HelpRequests,
    answer: schemas.HelpAnswer,
    example: { command: ['remind'] },
    run: help,
  }),
  catalogVerb('render', {
    summary: 'Write named values as a line',
    requests: schemas.RenderRequests,
    answer: schemas.RenderAnswer,
    example: { command: ['remind'], values: { when: 5400, text: 'tea time' } },
    run: render,
  }),
  catalogVerb('export', {
    summary: 'Export the commands for MCP, Discord, Slack or Telegram, or as JSON Schema',
    requests: schemas.ExportRequests,
    answer: schemas.ExportAnswer,
    example: { format: 'mcp' },
    run: exportCatalog,
  }),
  catalogVerb('invoke', {
    summary: 'Convert and check named values',
    requests: schemas.InvokeRequests,
    answer: schemas.DispatchAnswer,
    example: { command: ['remind'], values: { when: '5m', text: 'tea' } },
    run: invoke,
  }),
  catalogVerb('script', {
    summary: 'Say what a Bash script would run, without running it',
    requests: ScriptRequests,
    answer: ScriptAnswer,
    example: { script: "remind 5m tea && remind 1h 'a walk'" },
    run: checkScript,
  }),
  catalogVerb('scan', {
    summary: 'Find the commands in a Markdown text',
    requests: schemas.ScanRequests,
    answer: schemas.ScanAnswer,
    example: { text: 'Looks fine.\n/remind 1h merge it\n> /remind 2h this one is quoted' },
    run: scan,
  }),
  catalogVerb('event', {
    summary: "Read a platform's event, and write its reply",
    requests: EventRequests,
    answer: EventAnswer,
    example: { platform: 'slack', event: { command: '/remind', text: '5m tea', user_id: 'U01', user_name: 'ada' } },
    run: answerEvent,
  }),
]
