/** Connects to the test's private socket and runs the functions it sends. See ../driver.ts. */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

exports.activate = () => {
  const socket = connect(process.env.HUGE_FILE_DRIVER_SOCKET).on('error', () => socket.destroy());
  const send = (message) => socket.write(`${JSON.stringify(message)}\n`);
  const describe = (error) => error?.stack ?? String(error);

  for (const event of ['uncaughtException', 'unhandledRejection']) {
    process.on(event, (error) => send({ uncaught: describe(error) }));
  }
  createInterface(socket).on('line', async (line) => {
    const { id, source, argument } = JSON.parse(line);
    try {
      send({ id, result: await new Function(`return ${source}`)()(vscode, argument) });
    } catch (error) {
      send({ id, error: describe(error) });
    }
  });
};
