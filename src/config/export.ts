import type { Result } from '../../schemas/common.ts'
import type { ConfigExportAnswer, ConfigExportRequest } from '../../schemas/config-info.ts'
import { affordJson } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { limitedText, TOO_COSTLY } from '../messages/limits.ts'
import { fileSchema } from './export/schema.ts'
import { dotenvSample, markdownTable } from './export/text.ts'
import { compileSpecs } from './specs.ts'

/** Describes specs for editors and people. The default of a secret is left out. */
export function exportConfig(request: ConfigExportRequest): Outcome<Result<ConfigExportAnswer>> {
  const specs = compileSpecs(request.specs, request)
  if (request.format === 'jsonSchema') {
    const schema = fileSchema(specs)
    return affordJson(schema) ? { schema } : TOO_COSTLY
  }
  const text = limitedText((request.format === 'dotenv' ? dotenvSample : markdownTable)(specs))
  return text instanceof Failure ? text : { text }
}
