import { defineConfig } from 'vitest/config'

/** The suites that `npm test` leaves out, with the minutes that one of their tests may take. `.ci/run` runs each. */
const APART = { fuzz: 120, reference: 10, postgres: 2, system: 2, install: 20 }

function project(name: string, minutes: number, files: object) {
  const timeout = minutes * 60_000
  return { test: { name, setupFiles: ['test/support/seed.ts'], testTimeout: timeout, hookTimeout: timeout, ...files } }
}

export default defineConfig({
  test: {
    coverage: { include: ['bin', 'routes', 'src'].map((folder) => `${folder}/**/*.ts`) },
    projects: [
      project('unit', 2, {
        include: ['test/**/*.test.ts'],
        // Vitest would leave one core idle, which on two cores doubles the time.
        maxWorkers: '100%',
        exclude: Object.keys(APART).map((name) => `test/${name}/**`),
      }),
      ...Object.entries(APART).map(([name, minutes]) =>
        project(name, minutes, { include: [`test/${name}/**/*.test.ts`], fileParallelism: false }),
      ),
    ],
  },
})
