// Stands where worker.js does and loads the real one, with the faults that the file `faults.json` asks for.
const fs = require('node:fs');
const { join } = require('node:path');

const { readSync, readFileSync, rmSync } = fs;
const PLAN = join(__dirname, 'faults.json');

fs.readSync = (handle, target, at, length, position) => {
  const { kind, offset, once } = position > 0 && fs.existsSync(PLAN) ? readPlan() : {};
  if (kind === 'short') length = Math.min(length, 1 + (position % 1000));
  else if (position <= offset && offset < position + length) {
    if (once) rmSync(PLAN, { force: true });
    if (kind === 'exit') process.exit(7);
    throw Object.assign(new Error('input/output error'), { code: 'EIO' });
  }
  return readSync(handle, target, at, length, position);
};

function readPlan() {
  try {
    return JSON.parse(readFileSync(PLAN, 'utf8'));
  } catch {
    // Another worker has just used it up.
    return {};
  }
}

require('./real-worker.js');
