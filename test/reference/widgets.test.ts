import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { ValueTypeName } from '../../schemas/values.ts'
import { lookUp } from '../../src/config/database-layer.ts'
import { readFile } from '../../src/config/files/read.ts'
import { Failure } from '../../src/messages/failure.ts'
import { convert } from '../../src/values/convert.ts'
import { sample, textOf } from '../support/seed.ts'
import { expectAgreement } from './tcl.ts'

const wish = { shell: 'wish8.6' }
const APP_DEFAULTS = '/etc/X11/app-defaults'

function converted(type: ValueTypeName, show: (value: unknown) => unknown = (value) => value) {
  return (text: string) => {
    const result = convert({ type, text })
    return result instanceof Failure ? result : show(result.value)
  }
}

test('colours', () => {
  const names = [...readFileSync('/usr/share/X11/rgb.txt', 'utf8').matchAll(/^[\d\s]+\s(\D.*)$/gm)].map(([, name]) =>
    name.trim(),
  )
  const digits = (most: number) => textOf([...'0123456789abcDEF'], most)
  const made = fc.oneof(
    digits(13).map((text) => `#${text}`),
    fc.array(digits(5), { minLength: 3, maxLength: 3 }).map((parts) => `rgb:${parts.join('/')}`),
    fc.constantFrom(...names).map((name) => name.toUpperCase()),
    fc.constantFrom(...names).map((name) => name.slice(0, -1)),
  )
  const body = 'format #%02x%02x%02x {*}[lmap channel [winfo rgb . [lindex $args 0]] {expr {$channel >> 8}}]'
  expectAgreement(
    body,
    [...names, ...sample(made, 3000)].map((text) => [text]),
    converted('color'),
    wish,
  )
})

test('distances', () => {
  const text = fc.tuple(
    textOf([...'0123456789', '.', '-', ' ', '.5'], 4),
    fc.constantFrom('', '', 'c', 'i', 'm', 'p', ' p ', 'x', 'cm'),
  )
  const calls = sample(text, 5000).map((parts) => [parts.join('')])
  expectAgreement('winfo pixels . [lindex $args 0]', calls, converted('pixels'), wish)
})

test('fonts are accepted and refused alike', () => {
  const words =
    'Times 12 -14 1.5 bold italic roman heavy underline -family -size -weight -slant -underline yes { } * -a-b'.split(
      ' ',
    )
  const calls = sample(fc.array(fc.constantFrom(...words), { maxLength: 4 }), 2000).map((parts) => [parts.join(' ')])
  expectAgreement(
    'font actual [lindex $args 0]; return ok',
    calls,
    converted('font', () => 'ok'),
    wish,
  )
})

test('cursors are accepted and refused alike', () => {
  const names = [...readFileSync('/usr/include/X11/cursorfont.h', 'utf8').matchAll(/#define XC_(\w+)/g)].map(
    ([, name]) => name,
  )
  const made = fc.array(fc.constantFrom('arrow', 'watch', 'red', '#123', 'nocolor', '{'), {
    minLength: 1,
    maxLength: 4,
  })
  const calls = [...names, ...sample(made, 500).map((parts) => parts.join(' '))].map((text) => [text])
  expectAgreement(
    '. configure -cursor [lindex $args 0]; return ok',
    calls,
    converted('cursor', () => 'ok'),
    wish,
  )
})

const WIDGETS = `
  if {![winfo exists .a]} {frame .a -class F; frame .a.b -class G; frame .a.b.a -class G}
  option clear`
const PATHS = ['.', '.a', '.a.b', '.a.b.a']

function lookedUp(path: string, database: { text?: string; pattern?: string; value?: string; priority?: string }[]) {
  const names = ['app', ...path.split('.').filter(Boolean)]
  const widget = { path: names.join('.'), classes: ['App', 'F', 'G', 'G'].slice(0, names.length) }
  const result = lookUp({ database, widget, name: 'k', class: 'K' })
  return result instanceof Failure ? result : (result.value ?? '')
}

test('the option database', () => {
  const step = fc
    .tuple(fc.constantFrom('app', 'App', 'a', 'b', 'F', 'G'), fc.constantFrom('.', '*'))
    .map((parts) => parts.join(''))
  const pattern = fc.tuple(fc.constantFrom('', '*'), fc.array(step, { maxLength: 3 }), fc.constantFrom('k', 'K', 'j'))
  const entry = fc.tuple(
    pattern.map(([lead, steps, leaf]) => lead + steps.join('') + leaf),
    fc.constantFrom('20', '60', 'interactive', 'user'),
  )
  const calls = sample(fc.tuple(fc.constantFrom(...PATHS), fc.array(entry, { minLength: 1, maxLength: 5 })), 8000)
  const body = `${WIDGETS}
    foreach {pattern priority} [lassign $args path] {option add $pattern $pattern@$priority $priority}
    option get $path k K`
  expectAgreement(
    body,
    calls.map(([path, entries]) => [path, ...entries.flat()]),
    (path, ...pairs) =>
      lookedUp(
        path,
        pairs.flatMap((pattern, place) =>
          place % 2 === 1 ? [] : [{ pattern, value: `${pattern}@${pairs[place + 1]}`, priority: pairs[place + 1] }],
        ),
      ),
    wish,
  )
})

test('resource files', () => {
  const value = textOf(['v', ' ', '\t', '\\n', '\\\n', '\\\\', '\\101', '\\ ', '\\q', ':', '!'], 4)
  const line = fc.oneof(
    fc.tuple(fc.constantFrom('*k:', ' *k :', '*k\t: ', '*\\\nk:', '*j:'), value),
    fc.tuple(fc.constantFrom('! c', ' # c', '! c\\', '! c\\\\', '*k', '')),
  )
  const calls = sample(fc.array(line, { maxLength: 3 }), 5000).map((lines) => [
    lines.map((parts) => `${parts.join('')}\n`).join(''),
  ])
  const body = `${WIDGETS}
    set file [open resources w]; puts -nonewline $file [lindex $args 0]; close $file
    option readfile resources
    option get .a k K`
  expectAgreement(body, calls, (text) => lookedUp('.a', [{ text }]), {
    ...wish,
    // Tk ends a continued comment at a line that is only a backslash.
    agree: (_ours, _tcl, _outcome, [text]) => /! c.*(?:\\\n.*)*\\\n\\\n/.test(text),
  })
})

test("the resource files of Debian's xterm and x11-apps are read", () => {
  const names = readdirSync(APP_DEFAULTS)
  expect(names).toEqual(expect.arrayContaining(['XTerm', 'XCalc']))
  for (const name of names) {
    const result = readFile(readFileSync(`${APP_DEFAULTS}/${name}`), { format: 'resources' })
    expect(result, name).toMatchObject({ entries: expect.any(Array) })
  }
  expect(readFile(readFileSync(`${APP_DEFAULTS}/XTerm`), { format: 'resources' })).toMatchObject({
    entries: expect.arrayContaining([expect.objectContaining({ key: '*mainMenu.Label', value: 'Main Options' })]),
  })
})
