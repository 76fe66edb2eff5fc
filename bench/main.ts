import { cpus } from 'node:os'
import { measureCostlyRequests } from './costly/measure.ts'
import { compareEvents } from './events.ts'
import { measureMemory, measureStart } from './footprint.ts'
import { measureGrowth } from './growth.ts'
import { compareInProcess } from './in-process.ts'
import { compareKeys } from './keys.ts'
import { measureNeighbours } from './neighbour.ts'
import {
  compareBatchAndFailures,
  compareCatalogSizes,
  compareDispatch,
  compareInlineTable,
  compareTimes,
} from './over-http.ts'
import { measureReplicas } from './replicas.ts'
import { compareScript } from './script.ts'
import { compareTenants, measureColdDispatch } from './tenants.ts'

const PARTS = new Map<string, () => unknown>([
  ['table', () => [20, 200].map(compareInProcess)],
  ['dispatch', compareDispatch],
  ['inline', compareInlineTable],
  ['batch', compareBatchAndFailures],
  ['size', compareCatalogSizes],
  ['script', compareScript],
  ['events', compareEvents],
  ['times', compareTimes],
  ['tenants', compareTenants],
  ['cold', measureColdDispatch],
  ['neighbour', measureNeighbours],
  ['keys', compareKeys],
  ['replicas', measureReplicas],
  ['costly', measureCostlyRequests],
  ['growth', measureGrowth],
  ['start', measureStart],
  ['memory', measureMemory],
])

const asked = process.argv.slice(2)
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`)
for (const name of asked.length > 0 ? asked : PARTS.keys()) {
  const run = PARTS.get(name)
  if (run === undefined) throw new Error(`unknown part "${name}": must be one of ${[...PARTS.keys()].join(', ')}`)
  await run()
}
