import fc from 'fast-check'
import { expect, test } from 'vitest'
import { many } from '../../bench/costly/parts.ts'
import { USAGE_SPEC } from './samples.ts'
import { imported, importing, usage } from './support.ts'

test('a spec keeps its names, aliases, globals and variables', () => {
  const { dispatch, warnings } = imported({ format: 'usage', text: USAGE_SPEC })
  expect(dispatch('ship -v s box -v -- -a', { context: { env: { SHIP_MODE: 'sea' } } })).toMatchObject({
    command: ['ship', 'send'],
    values: { verbose: 2, mode: 'sea', parcel: 'box', notes: ['-a'] },
  })
  expect(warnings).toEqual([])
})

const PAIR = 'flag "--a <x>"\nflag "--b"\n'

test.each([
  ['flag "-n --count <n>"', '-n=3', { count: '3' }],
  ['flag "--count" { alias "-n"; arg "<n>"; }', '-n 3', { count: '3' }],
  ['flag "total: -n <n>"', '-n 3', { total: '3' }],
  ['flag "--count <n>"\nflag "--all"', '--count --all', 'missing-value'],
  ['flag "--count <n>" allow_hyphen_values=#true\nflag "--all"', '--count --all', { count: '--all' }],
  ['flag "--all"\narg "[word]"', '--all true', { all: true, word: 'true' }],
  ['flag "--tag... <t>"', '--tag a --tag b', { tag: ['a', 'b'] }],
  ['flag "--tag <t>…"', '--tag a b --tag c', { tag: ['a', 'b', 'c'] }],
  ['flag "--tag <t>..." value_terminator=";"\narg "[word]"', '--tag a b ";" c', { tag: ['a', 'b'], word: 'c' }],
  ['flag "--tag <t>" var=#true delimiter=","', '--tag a,b', { tag: ['a', 'b'] }],
  ['flag "--tag <t>" var=#true delimiter=","', '--tag a --tag b', 'conflict'],
  ['flag "--span <from> <to>"', '--span 1 2', { span: ['1', '2'] }],
  ['flag "--wrap" negate="--bare"', '--bare', { wrap: false }],
  [
    'flag "--wrap <how>" default_missing="foil" require_equals=#true\narg "[word]"',
    '--wrap a',
    { wrap: 'foil', word: 'a' },
  ],
  ['flag "--mode <m>" { choices "air" "sea"; }', '--mode ai', 'invalid-value'],
  ['flag "--mode <m>" { choices strict=#false "air"; }', '--mode rail', { mode: 'rail' }],
  ['args_override_self #false\nflag "--count <n>"', '--count 1 --count 2', 'conflict'],
  ['arg "[word]"', '--odd', { word: '--odd' }],
  ['unknown_flags "error"\ncmd "a" { arg "[word]"; }', 'a --odd', 'unknown-option'],
  ['arg "<first>" var=#true var_max=2\narg "[next]"', 'a b c', { first: ['a', 'b'], next: 'c' }],
  ['arg "<words>" var=#true var_min=2', 'a', 'wrong-arguments'],
  ['flag "--all"\narg "<words>..." double_dash="automatic"', 'a --all', { words: ['a', '--all'] }],
  ['default_subcommand "r"\ncmd "run" { alias "r"; arg "<task>"; }', 'lint', { task: 'lint' }],
  ['external_subcommand #true\ncmd "run"', 'other -x', { external: ['other', '-x'] }],
  [
    'flagset "s" { flag "--all"; flag "-q"; }\ncmd "a" { use "s"; flag "-q <n>"; }',
    'a --all -q 1',
    { all: true, q: '1' },
  ],
  [`${PAIR}flag "--c" conflicts="--b"`, '--b --c', 'conflict'],
  [`${PAIR}flag "--c" overrides="--b"`, '--b --c', 'conflict'],
  [`${PAIR}flag "--c" { requires "--a" "--b"; }`, '--c --b', 'missing-required'],
  ['flag "--a <x>" default="1"\nflag "--c" requires="--a"', '--c', { c: true }],
  [`${PAIR}flag "--c" required_if="--b"`, '--b', 'conflict'],
  [`${PAIR}flag "--c" required_unless="--b"`, '', 'conflict'],
  [`${PAIR}flag "--c" required_unless="--b"`, '--b', { b: true }],
  [`${PAIR}flag "--c" { required_if_eq "--a" "$[x]"; }`, "--a '$[x]'", 'conflict'],
  [`${PAIR}flag "--c" { required_if_eq "--a" "1"; }`, '--a 2', { a: '2' }],
  [`${PAIR}flag "--the-c <x>" var=#true { requires_if "a b" "--b"; }`, '--the-c x --the-c "a b"', 'conflict'],
  [`${PAIR}flag "--c" exclusive=#true\narg "[word]"`, '--c x', 'conflict'],
  [`${PAIR}group "g" "--a" "--b" required=#true`, '', 'conflict'],
  [`${PAIR}group "g" "--a" "--b" required=#true`, '--b', { b: true }],
  [`${PAIR}group "g" "--a" "--b"`, '--a 1 --b', 'conflict'],
  ['flag "--all" hide=true long_help=r#"KDL 1"#', '--all', { all: true }],
])('%s reads %s', (spec, words, values) => {
  expect(usage(spec).given(`ex ${words}`)).toEqual(values)
})

test.each([
  ['flag "--a <x>" env="A" conflicts="--b"\nflag "--b"', { A: '1' }, 'conflict'],
  ['flag "--a <x>" env="A" conflicts="--b"\nflag "--b"', {}, { b: true }],
  ['flag "--a" env="A" conflicts="--b"\nflag "--b"', { A: '1' }, 'conflict'],
  ['flag "--a" env="A" conflicts="--b"\nflag "--b"', { A: '0' }, { b: true }],
  ['flag "--a <x>" env="A"\nflag "--b" requires="--a"', { A: '1' }, { b: true }],
  ['flag "--a <x>" env="A" { requires_if "1" "--c"; }\nflag "--b"\nflag "--c"', { A: '1' }, 'conflict'],
])('a variable counts in %s', (spec, env, values) => {
  expect(usage(spec).given('ex --b', { context: { env } })).toEqual(values)
})

test.each([
  ['mount run="ex tasks"', 'ex: "mount" is left out'],
  ['cmd "a" { flag "--b" { default_if "--c" "1"; }; }', 'ex a: "default_if" is left out of "--b"'],
  ['flag "--b" conflicts="--none"', 'ex: a condition of "--b" is left out: it names "--none"'],
  ['flag "--m <m>" default="x" { choices "a"; }', 'ex: "default" of "--m" is left out: the default does not convert'],
  ['arg "[a]..."\narg "[b]"', 'ex: the operand "b" is left out: "a" takes its words'],
  ['flag "--a"\narg "<a>"', 'ex: the name "a" is taken, so it is "ex-a" here'],
  ['cmd "a" { alias "b"; }\ncmd "b"', 'ex: "b" is declared twice'],
  ['default_subcommand "a"', 'ex: the default command "a" does not exist'],
  ['author "Ada"', 'ex: fields that do not affect parsing are left out: "author"'],
])('%s is a warning', (spec, warning) => {
  expect(usage(spec).warnings).toEqual([expect.stringContaining(warning)])
})

test.each([
  ['bin "a"\nflag "-x" {\n  arg "<y>" = \n}', 3, 'this is not KDL'],
  ['bin "a"\nflag "-x" hide=true\nflag "-y" = \n', 3, 'this is not KDL'],
  ['bin "a"\n\nflag "force"', 3, 'cannot read the flag "force"'],
  ['bin "a"\narg "<file"', 2, 'cannot read the argument'],
  ['bin "a"\ncmd', 2, '"cmd" needs a string'],
  ['bin "a"\nflag "-x" global="yes"', 2, '"global" must be #true or #false'],
  ['bin "a"\nuse "none"', 2, 'there is no flagset'],
  ['bin "a"\nflagset "s" { use "s"; }\nuse "s"', 2, 'uses itself'],
  ['hello world', 1, 'this is no usage spec'],
  ['a {'.repeat(20_000), 1, 'nest too deeply'],
])('a broken spec is refused with its line: %#', (text, line, cause) => {
  const { error } = importing({ format: 'usage', text })
  expect(error).toMatchObject({ code: 'syntax', source: { line }, message: expect.stringContaining(cause) })
  expect(error.message).toMatch(new RegExp(`^line ${line}: `))
})

test('a rule holds whatever its names and values are spelt with', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a$"\\[]{}() é'), minLength: 1, maxLength: 5 })
  fc.assert(
    fc.property(text, text, (name, value) => {
      const [ownName, ownValue] = [name, value].map((each) => JSON.stringify(each))
      const { dispatch, warnings } = usage(
        `flag "--a <x>" name=${ownName} env="A" { requires_if ${ownValue} "--b"; }\nflag "--b"`,
      )
      const isRefused = (word: string) => !dispatch(undefined, { argv: ['ex', '--a', word] }).ok
      expect([isRefused(value), isRefused('other')]).toEqual([warnings.length === 0, false])
      expect(warnings.length === 0).toBe(!name.includes('}'))
    }),
  )
})

test('an exclusive flag shuts out each of many others', () => {
  const { given } = usage(`flag "--all" exclusive=#true\n${many(1500, (place) => `flag "--o${place}"\n`).join('')}`)
  expect([given('ex --all'), given('ex --all --o1499')]).toEqual([{ all: true }, 'conflict'])
})
