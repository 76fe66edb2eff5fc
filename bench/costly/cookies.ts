import { type CostlyRequest, cjk, filled, LINE, many } from './parts.ts'

function receiving(
  count: number,
  make: (place: number) => [url: string, setCookie: string],
  allow?: string[],
): CostlyRequest {
  return () => {
    const received = many(count, make).map(([url, setCookie]) => ({ url, setCookie }))
    return ['cookies/select', { received, allow, url: `https://a.example/${'a'.repeat(60_000)}` }]
  }
}

export const COOKIES: Record<string, CostlyRequest> = {
  'many cookies': receiving(10_000, (place) => ['https://a.example/', `c${place}=1; Domain=a.example; Max-Age=9`]),
  'insecure cookies against many secure ones': receiving(10_000, (place) =>
    place < 3000 ? [`https://a${place}.example/`, 'c=1; Secure'] : ['http://b.example/', 'c=1'],
  ),
  'cookies against a long allowlist': receiving(
    10_000,
    () => ['https://a.example/', 'c=1'],
    many(2000, (place) => `${place}.example`),
  ),
  'cookies with many attributes': receiving(14, () => ['https://a.example/', `c=1${filled('; Expires=1 1 1', LINE)}`]),
  'cookies from long hosts': receiving(150, () => [`https://${cjk(2000)}/`, 'c=1']),
}
