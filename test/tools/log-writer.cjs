// A process that writes and rotates a log as its parent says, holding it open as a real logger does.
const fs = require('node:fs');

const [path] = process.argv.slice(2);
let handle = fs.openSync(path, 'a');

function reopen() {
  fs.closeSync(handle);
  handle = fs.openSync(path, 'a');
}

const STEPS = {
  append() {},
  copytruncate() {
    fs.copyFileSync(path, `${path}.1`);
    fs.truncateSync(path, 0);
  },
  rename() {
    fs.renameSync(path, `${path}.1`);
    reopen();
  },
  delete() {
    fs.rmSync(path);
  },
  return: reopen,
  rewrite() {
    const swapped = fs
      .readFileSync(path, 'latin1')
      .replace(/[ab]/g, (letter) => (letter === 'a' ? 'b' : 'a'));
    fs.writeFileSync(path, swapped, { encoding: 'latin1', flag: 'r+' });
  },
};

process.on('message', async ({ step, writes }) => {
  STEPS[step]();
  for (const hex of writes) {
    fs.writeSync(handle, Buffer.from(hex, 'hex'));
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
  process.send('done');
});
