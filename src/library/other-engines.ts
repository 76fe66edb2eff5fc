// All that a first dispatch or parse does not need.

export { complete } from '../commands/complete.ts'
export { exportCatalog } from '../commands/export/export.ts'
export { invoke } from '../commands/invoke.ts'
export { scan } from '../commands/scan.ts'
export { answerConfigure, prepareConfig } from '../config/configure.ts'
export { exportConfig } from '../config/export.ts'
export { answerEvent } from '../events/event.ts'
export { importCatalog } from '../import/import.ts'
export { checkScript } from '../script/check.ts'
export { render } from '../script/render.ts'
