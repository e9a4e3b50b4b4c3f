// Clients as a proxy or a browser would be.
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import WebSocket from 'ws';

const host = '127.0.0.1';

/** Gives the status and the body, or the code of the error. */
export async function post(port, path, agent: Agent | false = false) {
  try {
    const [response] = await once(request({ host, port, path, method: 'POST', agent }).end(), 'response');
    const isLast = response.headers.connection === 'close';
    return { status: response.statusCode, body: await text(response), isLast };
  } catch (error) {
    return { error: error.code };
  }
}

/**
 * Sends one request after another on each connection, until the server says that it closes that. `busy` resolves when
 * each has had an answer, and `answers` with all of them. A request that is lost ends its connection with an error.
 */
export function keepBusy(port, connections) {
  const all = [];
  let count = 0;
  const next = async (agent) => {
    const answer = await post(port, `/quick?id=quick-${count++}`, agent);
    all.push(answer);
    return answer;
  };
  const agents = Array.from({ length: connections }, () => new Agent({ keepAlive: true, maxSockets: 1 }));
  const firsts = agents.map(next);
  const loops = agents.map(async (agent, index) => {
    for (let answer = await firsts[index]; answer.isLast === false;) answer = await next(agent);
    agent.destroy();
  });
  return { busy: Promise.all(firsts), answers: Promise.all(loops).then(() => all) };
}

/** Resolves once the headers have come. `ended` then tells whether the stream came to a proper end. */
export async function openEvents(port, path = '/events', method = 'GET') {
  const [response] = await once(request({ host, port, path, method, agent: false }).end(), 'response');
  const ended = text(response).then(
    () => 'complete',
    () => 'cut',
  );
  return { type: response.headers['content-type'], ended };
}

/** Resolves once the server has sent something. `closed` then gives the code and the reason. */
export async function openSocket(port) {
  const socket = new WebSocket(`ws://${host}:${port}/socket`);
  const closed = once(socket, 'close').then(([code, reason]) => `${code} ${reason}`.trim());
  await once(socket, 'message');
  return { closed };
}
