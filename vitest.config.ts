import { defineConfig } from 'vitest/config'

/** Suites that need a system package. `.ci/run` installs those and runs each. */
const NEEDY = ['reference', 'postgres', 'system']
const common = { setupFiles: ['test/support/seed.ts'], testTimeout: 120_000, hookTimeout: 120_000 }

export default defineConfig({
  test: {
    coverage: { include: ['bin', 'routes', 'src'].map((folder) => `${folder}/**/*.ts`) },
    projects: [
      {
        test: {
          ...common,
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: NEEDY.map((name) => `test/${name}/**`),
        },
      },
      ...NEEDY.map((name) => ({
        test: { ...common, name, include: [`test/${name}/**/*.test.ts`], fileParallelism: false },
      })),
    ],
  },
})
