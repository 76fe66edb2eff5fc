import { main } from './commands/main.ts'

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status
})
