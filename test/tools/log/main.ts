import { parseSize } from '../sizes';
import { writeLog } from './generator';

const [path, size, seed = '1'] = process.argv.slice(2);

if (size === undefined) {
  console.error('Usage: node dist/generate-log.js OUT SIZE [SEED]');
  process.exitCode = 2;
} else {
  writeLog(path, parseSize(size), Number(seed));
}
