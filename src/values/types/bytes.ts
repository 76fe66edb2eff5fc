import { Failure } from '../../core/failure.ts'
import { bytesOfCharacters, readBase64 } from '../../text/bytes.ts'
import { fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

export const bytes: TypeMaker = fixed({
  expected: 'bytes, one character each',
  schema: STRING_SCHEMA,
  parse: (text) => bytesOfCharacters(text).toString('base64'),
  print(value) {
    const read = typeof value === 'string' ? readBase64(value) : undefined
    return read instanceof Failure ? undefined : read?.toString('latin1')
  },
})
