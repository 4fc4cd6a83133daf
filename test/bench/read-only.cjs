// The floor for any scan: reads a file as the engine does, with as many threads, and looks at none of it.
const { fstatSync, openSync, readSync } = require('node:fs');
const { Worker, workerData } = require('node:worker_threads');

if (workerData) {
  const { path, blockSize, share, shares } = workerData;
  const handle = openSync(path);
  const blocks = Math.ceil(fstatSync(handle).size / blockSize);
  const buffer = Buffer.allocUnsafeSlow(blockSize);
  const edge = (index) => Math.floor((blocks * index) / shares);
  for (let block = edge(share); block < edge(share + 1); block++) {
    readSync(handle, buffer, 0, blockSize, block * blockSize);
  }
} else {
  const [path, blockSize, shares] = [process.argv[2], ...process.argv.slice(3).map(Number)];
  for (let share = 0; share < shares; share++) {
    new Worker(__filename, { workerData: { path, blockSize, share, shares } });
  }
}
