import { describe, expect, test } from 'vitest';
import { detectLayout } from '../../src/engine/log/detect';
import { readFields } from '../tools/log/read-fields';
import { column, levelColumn, linesOf, SAMPLES } from '../tools/loghub';

describe.skipIf(SAMPLES === '')('real logs', () => {
  test.each<[string, { pid?: string; thread?: string; level?: string }]>([
    ['OpenSSH', { pid: 'Pid' }],
    ['Linux', { pid: 'PID' }],
    ['Android', { pid: 'Pid', thread: 'Tid', level: 'Level' }],
    ['HDFS', { pid: 'Pid', level: 'Level' }],
    ['Hadoop', { thread: 'Process', level: 'Level' }],
    ['Apache', { level: 'Level' }],
    ['Spark', { level: 'Level' }],
  ])("every id and level of %s equals loghub's labels, whichever part is sampled", (name, headers) => {
    const lines = linesOf(`loghub/${name}_2k.log`);
    const levels = levelColumn(name, headers.level);
    const [pids, threads] = [column(name, headers.pid), column(name, headers.thread)];
    const parts = [0, 400, 800, 1200, 1600].map((start) => lines.slice(start, start + 400));
    for (const sample of [lines, ...parts]) {
      const read = readFields(detectLayout([sample]), lines);
      expect(read.map((fields) => fields?.pid)).toEqual(pids);
      expect(read.map((fields) => fields?.thread)).toEqual(threads);
      expect(read.map((fields) => fields?.level)).toEqual(levels);
      expect(read.filter((fields) => fields?.time === undefined)).toEqual([]);
    }
  });

  test.each([
    ['lnav/logfile_access_log.0', 'time'],
    ['lnav/logfile_bunyan.0', 'time level pid name'],
    ['lnav/logfile_glog.0', 'time level thread'],
    ['lnav/logfile_java.0', 'time level thread'],
    ['lnav/logfile_logfmt.0', 'time level'],
    ['lnav/logfile_multiline.0', 'time level'],
    ['lnav/logfile_postgres.0', 'time level pid'],
    ['lnav/logfile_strace_log.1', 'time pid'],
    ['lnav/logfile_syslog_with_header.0', 'time pid name'],
    ['lnav/logfile_vdsm.0', 'time level thread'],
    ['lnav/textfile_cjk.0', undefined],
    ['s4/dism.log', 'time level pid thread'],
    ['s4/dmesg.0', 'time'],
    ['s4/dnf.log', 'time level'],
  ])('%s has the fields: %s', (path, fields) => {
    expect(detectLayout([linesOf(path)])?.fields.join(' ')).toBe(fields);
  });
});
