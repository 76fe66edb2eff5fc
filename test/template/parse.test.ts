import { expect, test } from 'vitest'
import { parseTemplate } from '../../src/template/parse.ts'
import { answering, refusalOf } from '../support/answers.ts'

const run = answering(parseTemplate)
const template = 'NAME+S,SIZE/99,REDRAW/B,FORCE'

test.each([
  ['name cheetah redraw true size 320 200', ['cheetah', 320, 200, true, false]],
  ['cheetah 1.5 08 force', ['cheetah', 1.5, 8, null, true]],
  ['Size=1 2 NAME=force', ['force', 1, 2, null, false]],
  ['name size', ['size', null, null, null, false]],
  ['"force"', ['force', null, null, null, false]],
])('reads %j', (line, array) => {
  expect(run({ template, line }).array).toEqual(array)
})

test('defaults fill values but are not specified', () => {
  expect(run({ template, argv: ['x'], defaults: { size: [1, 2], FORCE: true } })).toMatchObject({
    values: { NAME: 'x', SIZE: [1, 2], FORCE: true },
    specified: ['NAME'],
  })
})

test.each([
  ['x size 1', { code: 'missing-value', name: 'SIZE', index: 1 }],
  ['force', { code: 'missing-required', name: 'NAME' }],
  ['x 1 wide', { code: 'invalid-value', index: 2, span: { start: 4, end: 8 } }],
  ['x 1 2 no froce', { code: 'unexpected-argument', suggestions: ['FORCE'] }],
])('rejects %j', (line, error) => {
  expect(run({ template, line }).error).toMatchObject(error)
})

test.each(['A/X', 'A/', '/S', 'A,a', 'A,,B', 'A B/S'])('%j is a bad template', (bad) => {
  expect(refusalOf(() => run({ template: bad, argv: [] }))).toBe('definition /template')
})
