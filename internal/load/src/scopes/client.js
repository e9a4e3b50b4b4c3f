import assert from 'node:assert/strict';
import { dial, readReply, write } from '../sockets.js';

export function send(socket, user, kind) {
  const connection = kind === 'wait' ? 'close' : 'keep-alive';
  const request = `GET / HTTP/1.1\r\nhost: localhost\r\nconnection: ${connection}\r\nx-user: ${user}\r\nx-kind: ${kind}\r\n\r\n`;
  return write(socket, request);
}

/** Reads one reply, which must be this user's. */
export async function receive(socket, user) {
  const reply = await readReply(socket);
  assert.ok(reply.includes(`<${user}>`), `${user} was sent: ${reply}`);
}

/** Sends requests one after another. Every tenth is aborted; a tenth are streamed, and so is every other abort. */
export async function converse(port, name, requests) {
  let socket;
  for (let count = 1; count <= requests; count++) {
    const user = `${name}-${count}`;
    socket ??= dial(port);
    await send(socket, user, count % 10 === 5 || count % 20 === 0 ? 'stream' : 'text');
    if (count % 10 === 0) socket = void socket.destroy();
    else await receive(socket, user);
  }
  socket?.end();
}
