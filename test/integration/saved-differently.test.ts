// One log, as other systems and locales save it. Nothing is chosen for the engine: it has to find out.
import { describe, expect, test } from 'vitest';
import type { Document } from '../../src/engine/document';
import { PLAIN_VIEW } from '../../src/model/view';
import { useEngine } from '../tools/engine';
import { encode } from '../tools/model/naive-file';
import { keeping, query } from '../tools/queries';

const { using, write } = useEngine({ blockSize: 1024 });

const MESSAGES: Record<string, string> = {
  'utf-8': 'Zahlung über 5 € für 東京 fehlgeschlagen 😀',
  'utf-16le': 'Zahlung über 5 € für 東京 fehlgeschlagen 😀',
  'utf-16be': 'Zahlung über 5 € für 東京 fehlgeschlagen 😀',
  'windows-1252': 'La requête a échoué à cause d’un délai dépassé, coût 5 €',
  'windows-1251': 'Не удалось выполнить запрос, потому что сервер не отвечает',
  shift_jis: 'サーバーが応答しないため、表の要求は失敗しました',
  gbk: '由于服务器没有响应，这个请求失败了，请稍后再试',
  'euc-kr': '서버가 응답하지 않아서 요청이 실패했습니다',
};
const ENDINGS = { LF: '\n', CRLF: '\r\n', CR: '\r', 'CR CR LF': '\r\r\n', 'LF CR': '\n\r' };

const linesOf = (message: string) =>
  Array.from({ length: 200 }, (_, n) => {
    const time = new Date(Date.UTC(2026, 2, 1, 10, 0, n)).toISOString();
    const head = `${time} [${4310 + (n % 3)}] ${n % 10 === 0 ? 'ERROR' : 'INFO'}`;
    return n % 10 === 1 ? '    at take (pool.js:88)' : `${head} ${n % 4 === 0 ? message : 'done'}`;
  });

async function observe(doc: Document, word: string) {
  const [filter, hits] = [doc.filter(keeping('done$')), doc.search(query(word, 'text'))];
  doc.index.start();
  await Promise.all([filter.whenDone(), hits.whenDone(), doc.index.whenDone()]);
  const { rows } = await doc.page({ view: PLAIN_VIEW, anchor: 'top', above: 0, below: 1000 });
  return {
    rows: rows.map(({ line, text, pid, level }) => ({ line, text, pid, level })),
    counts: [doc.status().lineCount, filter.status().count, hits.status().count],
  };
}

describe.each(Object.entries(MESSAGES))('%s', (encoding, message) => {
  const lines = linesOf(message);
  const marks = encoding.startsWith('utf') ? ['', '\ufeff'] : [''];
  test.each(Object.entries(ENDINGS))(
    'with %s gives the same rows, counts, ids and hits',
    async (endings, ending) => {
      const rows = lines.map((text, n) => {
        const head = n % 10 === 1 ? n - 1 : n;
        return {
          line: n + 1,
          text,
          pid: String(4310 + (head % 3)),
          level: head % 10 === 0 ? 'error' : 'info',
        };
      });
      for (const [mark, last] of marks.flatMap((each) => [
        [each, ''],
        [each, ending],
      ])) {
        await using(write(encode(mark + lines.join(ending) + last, encoding)), {}, async (doc) => {
          const guessed = encoding !== 'utf-8' && mark === '';
          expect(doc.format).toMatchObject({ encoding, endings, guessed, binary: false });
          expect(await observe(doc, message.slice(2, 12))).toEqual({ rows, counts: [200, 130, 50] });
        });
      }
    },
  );
});

test.each<[string, string, string[]]>([
  ['an empty file', '', []],
  ['a byte-order mark alone', '\xef\xbb\xbf', []],
  ['one line ending', '\n', ['']],
  ['LF and CRLF mixed', 'a\nb\r\nc', ['a', 'b', 'c']],
  ['a progress bar in a file with LF', '1%\r2%\ndone\n', ['1%\r2%', 'done']],
  ['one bad byte', 'caf\xc3\xa9 \xff ok\n', ['café \ufffd ok']],
  ['a hole of NULs', `before\n${'\0'.repeat(5000)}after\n`, ['before', `${'\0'.repeat(5000)}after`]],
])('%s is read as text', (_, bytes, expected) =>
  using(write(Buffer.from(bytes, 'latin1')), {}, async (doc) => {
    const { rows, counts } = await observe(doc, 'x');
    expect([rows.map(({ text }) => text), counts[0]]).toEqual([expected, expected.length]);
    expect(doc.format).toMatchObject({ encoding: 'utf-8', binary: false });
  }),
);
