import type { Viewer } from '../editor/viewer';

/** Calls back when offsets no longer name the bytes they did. A new encoding or layout does not do that. */
export function onOtherBytes(viewer: Viewer, listener: () => void): void {
  const { doc } = viewer;
  let { generation } = doc;
  viewer.own(
    doc.onChange(({ kind }) => {
      const renewed = doc.generation !== generation;
      generation = doc.generation;
      if (renewed && kind !== 'appended' && kind !== 'reinterpreted') listener();
    }),
  );
}
