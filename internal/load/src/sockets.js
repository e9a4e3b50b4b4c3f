// Plain sockets, because Node's HTTP client would be slower than the servers.
import { connect } from 'node:net';

export const dial = (port) => connect(port, '127.0.0.1').setEncoding('latin1');

export const write = (socket, request) => new Promise((resolve) => socket.write(request, resolve));

/** Reads one reply, whose body ends in `>`, or as much as came before the socket closed. */
export function readReply(socket) {
  return new Promise((resolve) => {
    let text = '';
    const finish = () => (socket.off('data', read).off('close', finish), resolve(text));
    const read = (chunk) => {
      text += chunk;
      if (text.endsWith(/transfer-encoding: chunked/i.test(text) ? '\r\n0\r\n\r\n' : '>')) finish();
    };
    socket.on('data', read).on('close', finish);
  });
}
