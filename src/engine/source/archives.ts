// Compressed formats that the viewer knows by their first bytes but cannot unpack.

/** As hex. bzip2's own mark is plain text, so its block size and the mark of its first block are required too. */
const SIGNATURES: readonly (readonly [name: string, start: RegExp])[] = [
  ['zstd', /^28b52ffd/],
  ['xz', /^fd377a585a00/],
  ['bzip2', /^425a683[1-9](314159265359|177245385090)/],
  ['zip', /^504b(0304|0506|0708)/],
];
const LONGEST_SIGNATURE_BYTES = 10;

export function archiveKind(head: Uint8Array): string | undefined {
  const hex = Buffer.from(head.subarray(0, LONGEST_SIGNATURE_BYTES)).toString('hex');
  return SIGNATURES.find(([, start]) => start.test(hex))?.[0];
}

export function archiveWarnings(head: Uint8Array): string[] {
  const kind = archiveKind(head);
  return kind
    ? [`This file is compressed with ${kind}. Only gzip can be unpacked, so its raw bytes are shown.`]
    : [];
}
