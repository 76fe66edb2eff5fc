import { Failure } from '../../messages/failure.ts'
import { bytesOfCharacters, charactersOfBytes, readBase64, writeBase64 } from '../../text/bytes.ts'
import { fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

export const bytes: TypeMaker = fixed({
  expected: (say) => say.bytes,
  schema: STRING_SCHEMA,
  parse: (text) => writeBase64(bytesOfCharacters(text)),
  print(value) {
    const read = typeof value === 'string' ? readBase64(value) : undefined
    return read === undefined || read instanceof Failure ? undefined : charactersOfBytes(read)
  },
})
