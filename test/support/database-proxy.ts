import { connect, createServer } from 'node:net';

/** Sits between a server and PostgreSQL on loopback, to hold back an answer or to cut the line. */
export async function startDatabaseProxy(databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let trap;
  let isCut = false;
  const server = createServer((client) => {
    if (isCut) return client.destroy();
    const database = connect(Number(target.port), '127.0.0.1');
    for (const socket of [client, database]) {
      sockets.add(socket.setNoDelay());
      socket
        .on('error', () => {})
        .on('close', () =>
          [client, database].forEach((each) => {
            sockets.delete(each);
            return each.destroy();
          }),
        );
    }
    client.pipe(database);
    database.on('data', (chunk) => {
      if (!trap || !chunk.includes(trap.text)) return client.write(chunk);
      database.pause();
      trap.resolve(() => {
        client.write(chunk);
        return database.resume();
      });
      trap = undefined;
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = new URL(databaseUrl);
  url.port = String(server.address().port);
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  return {
    url: url.href,
    /** Holds the next answer that contains the text. Resolves, once it is held, with the function that lets it go. */
    holdAnswerWith: (text) =>
      new Promise((resolve) => {
        trap = { text, resolve };
      }),
    cut: () => {
      isCut = true;
      return dropAll();
    },
    mend: () => {
      isCut = false;
    },
    close: () => {
      server.close();
      return dropAll();
    },
  };
}
