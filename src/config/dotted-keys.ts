const DOMAIN_END = '(?:[a-z]{2}|com|org|net|dev|app|info|cloud)'
const FILE_END = '(?:com|org|net|io|conf|cfg|ini|ya?ml|json|toml|xml|html|properties|txt|sh|crt|pem)'

/** What follows the last dot of the domain in a key of Kubernetes, such as `prometheus.io/probe`. */
export const AFTER_DOMAIN = new RegExp(`^${DOMAIN_END}/`)
/** Such a key, or a path. Its dots are its own. */
export const SLASHED_KEY = new RegExp(`^(?:/|[^/]*\\.${DOMAIN_END}/)`)
/** The name of a host or a file, if it was written as one key. */
export const HOST_OR_FILE = new RegExp(`\\.${FILE_END}$`)
