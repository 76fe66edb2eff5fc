import { type Request, urlOf } from './service.ts'

const TOKEN = /"(?:[^"\\]|\\.)*"|[\w.+-]+/g
const PYTHON_WORDS = new Map(Object.entries({ true: 'True', false: 'False', null: 'None' }))

/** Whether the body means the same as a literal of the language: a long number would be rounded, for one. */
function isSafeLiteral(body: string): boolean {
  return (body.match(TOKEN) ?? []).every((token) => {
    const value: unknown = JSON.parse(token)
    return typeof value === 'number' ? String(value) === token : value !== '__proto__'
  })
}

function pythonToken(token: string): string {
  // JSON may write "/" and characters beyond U+FFFF with escapes that Python reads otherwise.
  return PYTHON_WORDS.get(token) ?? JSON.stringify(JSON.parse(token))
}

function asCurl({ route, body }: Request, hasToken: boolean): string {
  const authorization = hasToken ? ' -H "Authorization: Bearer $ARGWIRE_TOKEN"' : ''
  return `curl -sS '${urlOf(route)}'${authorization} -H 'Content-Type: application/json' --data-binary @- <<'JSON'\n${body}\nJSON\n`
}

function asPython({ route, body }: Request, hasToken: boolean): string {
  const authorization = hasToken ? ', "Authorization": "Bearer " + os.environ["ARGWIRE_TOKEN"]' : ''
  return `import json
${hasToken ? 'import os\n' : ''}import urllib.request

body = ${isSafeLiteral(body) ? `json.dumps(${body.replace(TOKEN, pythonToken)})` : JSON.stringify(body)}
headers = {"Content-Type": "application/json"${authorization}}
request = urllib.request.Request("${urlOf(route)}", body.encode(), headers)
with urllib.request.urlopen(request) as response:
    answer = json.load(response)
print(json.dumps(answer, indent=2))
`
}

function asTypeScript({ route, body }: Request, hasToken: boolean): string {
  const authorization = hasToken ? `, Authorization: \`Bearer \${process.env.ARGWIRE_TOKEN}\`` : ''
  return `const body = ${isSafeLiteral(body) ? `JSON.stringify(${body})` : JSON.stringify(body)}
const headers = { "Content-Type": "application/json"${authorization} }
const response = await fetch("${urlOf(route)}", { method: "POST", headers, body })
if (!response.ok) throw new Error(await response.text())
const answer: unknown = await response.json()
console.log(JSON.stringify(answer, null, 2))
`
}

/** A snippet leaves the token to a variable, so that it can be shared. */
export const SNIPPETS = { curl: asCurl, Python: asPython, TypeScript: asTypeScript }
