import { execFileSync, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readFile } from '../../src/config/files/read.ts'
import { Failure } from '../../src/messages/failure.ts'
import { scratchFolder } from '../support/processes.ts'
import { RANDOM_FILES } from '../support/random-files.ts'
import { sample } from '../support/seed.ts'

/** Writes seeded random files, and reads each with argwire: its pairs, or null if it is refused. */
function filesOf(format, count: number, suffix = '') {
  const folder = scratchFolder()
  const files = sample(RANDOM_FILES[format], count).map((text, place) => {
    const path = join(folder, `f${place}${suffix}`)
    writeFileSync(path, text)
    const read = readFile(Buffer.from(text), { format })
    return { text, path, pairs: read instanceof Failure ? null : read.entries.map(({ key, value }) => [key, value]) }
  })
  expect(files.filter(({ pairs }) => pairs?.length).length).toBeGreaterThan(count / 5)
  expect(files.some(({ pairs }) => pairs === null)).toBe(true)
  return { folder, files }
}

function linesFrom(command: string, args: string[], files) {
  const input = files.map(({ path }) => `${path}\n`).join('')
  const lines = execFileSync(command, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 })
    .trimEnd()
    .split('\n')
  expect(lines).toHaveLength(files.length)
  return lines.map((line) => JSON.parse(line))
}

const JAVA = `
import java.io.*; import java.nio.file.*; import java.util.*;
public class Read {
  static String quoted(Object text) {
    StringBuilder json = new StringBuilder("\\"");
    for (char each : text.toString().toCharArray()) json.append(String.format("\\\\u%04x", (int) each));
    return json + "\\"";
  }
  public static void main(String[] args) throws IOException {
    for (Scanner paths = new Scanner(System.in); paths.hasNextLine(); ) {
      Properties read = new Properties();
      StringJoiner json = new StringJoiner(",", "{", "}");
      try (Reader file = Files.newBufferedReader(Path.of(paths.nextLine()))) {
        read.load(file);
        read.forEach((key, value) -> json.add(quoted(key) + ":" + quoted(value)));
        System.out.println(json);
      } catch (IllegalArgumentException error) { System.out.println("null"); }
    }
  }
}`

test("properties are read as Java's Properties reads them", () => {
  const { folder, files } = filesOf('properties', 3000)
  writeFileSync(join(folder, 'Read.java'), JAVA)
  const answers = linesFrom('java', [join(folder, 'Read.java')], files)
  files.forEach(({ text, pairs }, place) => {
    // Java takes a last line that is one backslash for an empty key with an empty value.
    if (/(?:^|\n)[ \t\f]*\\\n?$/.test(text)) return
    expect(pairs && Object.fromEntries(pairs), JSON.stringify(text)).toEqual(answers[place])
  })
})

const PYTHON = `
import configparser, json, sys
for path in sys.stdin:
    parser = configparser.ConfigParser(interpolation=None)
    try:
        parser.read(path.strip(), encoding='utf-8')
        print(json.dumps({f'{name}.{key}': value for name in parser for key, value in parser[name].items()}))
    except configparser.Error:
        print('null')`

test("configparser files are read as Python's configparser reads them", () => {
  const { files } = filesOf('configparser', 3000)
  const answers = linesFrom('python3', ['-c', PYTHON], files)
  files.forEach(({ text, pairs }, place) => {
    expect(pairs && Object.fromEntries(pairs), JSON.stringify(text)).toEqual(answers[place])
  })
})

test('gitconfig files are read as git config --list reads them', () => {
  // Older releases of git turn a tab inside a value into a space, against their manual.
  const untabbed = (pairs) => pairs?.map(([key, value]) => [key, value.replaceAll('\t', ' ')])
  for (const { text, path, pairs } of filesOf('gitconfig', 1000).files) {
    const { status, stdout, error } = spawnSync('git', ['config', '--null', '--list', '--file', path], {
      encoding: 'utf8',
    })
    expect(error).toBeUndefined()
    const listed = stdout
      .split('\0')
      .slice(0, -1)
      .map((entry) => /^(.*)(?:\n([\s\S]*))?/.exec(entry))
      .map(([, key, value = 'true']) => [key, value])
    expect(untabbed(pairs), JSON.stringify(text)).toEqual(status === 0 ? untabbed(listed) : undefined)
  }
})

test('the description of a unit is read as systemd reads it', () => {
  const { files } = filesOf('systemd', 300, '.target')
  const env = { ...process.env, SYSTEMD_LOG_LEVEL: 'debug' }
  const args = ['verify', '--man=no', '--generators=no', ...files.map(({ path }) => path)]
  const { stdout, error } = spawnSync('systemd-analyze', args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  expect(error).toBeUndefined()
  const dumped = new Map(
    [...stdout.matchAll(/-> Unit (f\d+)\.target:\n\s*Description: (.*)/g)].map(([, name, text]) => [name, text]),
  )
  files.forEach(({ text, pairs }, place) => {
    // An empty file is a masked unit. Without a description, systemd shows the name.
    if (text === '') return
    const description = pairs?.findLast(([key]) => key === 'Unit.Description')?.[1] || `f${place}.target`
    expect(pairs ? description : undefined, JSON.stringify(text)).toBe(dumped.get(`f${place}`))
  })
})
