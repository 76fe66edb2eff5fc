import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parse, parseAllDocuments } from 'yaml'
import { readSettings } from '../../bin/settings.ts'

test('the compose file and the Kubernetes manifest give settings that the service takes', () => {
  const compose = parse(readFileSync('deploy/compose.yaml', 'utf8').replace(/\$\{.*\}/g, 'chosen'))
  expect(readSettings([], compose.services.argwire.environment)).toMatchObject({
    databaseUrl: 'postgres://argwire@postgres/argwire',
    tokens: ['chosen'],
    adminTokens: ['chosen'],
  })
  const [deployment] = parseAllDocuments(readFileSync('deploy/kubernetes.yaml', 'utf8')).map((document) =>
    document.toJS(),
  )
  const [{ env, ports, image }] = deployment.spec.template.spec.containers
  expect(image).toBe(`argwire:${JSON.parse(readFileSync('package.json', 'utf8')).version}`)
  expect(readSettings([], Object.fromEntries(env.map(({ name, value }) => [name, value])))).toMatchObject({
    drainSeconds: 5,
    port: ports[0].containerPort,
  })
})
