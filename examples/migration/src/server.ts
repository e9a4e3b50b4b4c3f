import { createServer, type Server } from 'node:http';
import type { Shop } from './contracts.ts';

export function serve({ checkout, journal }: Shop): Server {
  return createServer((request, response) => {
    const [, resource, product = '', payment = ''] = request.url!.split('/');
    const isOrder = request.method === 'POST' && resource === 'orders';
    const body = isOrder ? checkout.place(product, payment) : resource === 'journal' ? journal.lines : undefined;
    response.writeHead(body ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(body ?? null));
  });
}
