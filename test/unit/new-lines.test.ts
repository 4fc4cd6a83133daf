import { expect, test } from 'vitest';
import { type Extent, NewLines } from '../../src/extension/follow/new-lines';

function extent(size: number, count: number, state: 'done' | 'running' = 'done'): Extent {
  const rest = { scannedBytes: size, totalBytes: size, secondsLeft: null, stalled: false, error: null };
  return { size, lines: { state, count, ...rest } };
}

function pausedAt(start: Extent): NewLines {
  const news = new NewLines();
  news.observe(start);
  news.pause();
  return news;
}

test('lines are counted from the pause until Follow resumes', () => {
  const news = pausedAt(extent(100, 10));
  expect(news.describe()).toBeNull();
  news.observe(extent(110, 11));
  expect(news.describe()).toBe('1 new line');
  news.observe(extent(90_000, 1244, 'running'));
  expect(news.describe()).toBe('1,234 new lines');
  news.resume();
  expect(news.describe()).toBeNull();
});

test('bytes that add no passing line are no news', () => {
  const news = pausedAt(extent(100, 10));
  news.observe(extent(200, 10));
  expect(news.describe()).toBeNull();
});

test('old lines that were still being counted at the pause are not taken for new', () => {
  const overtaken = pausedAt(extent(100, 3, 'running'));
  overtaken.observe(extent(2148, 50));
  expect(overtaken.describe()).toBe('2.0 KB new');

  const finished = pausedAt(extent(100, 3, 'running'));
  finished.observe(extent(100, 10));
  finished.observe(extent(120, 12));
  expect(finished.describe()).toBe('2 new lines');
});

test('another filter or file starts the count again', () => {
  const news = pausedAt(extent(100, 10));
  news.restart(extent(500, 50));
  expect(news.describe()).toBeNull();
  news.observe(extent(530, 53));
  expect(news.describe()).toBe('3 new lines');
});
