// A synchronous, streaming decoder of raw deflate data, in two makes. Node's zlib is several times as fast as
// pako, but streams synchronously only through its handle, which is not a documented API, and does not say
// how far it got before a fault. So it is probed before use, and pako stands in when the probe or the data fails.
import { pako, zlib } from '../../lazy';

export interface Progress {
  readonly consumed: number;
  readonly produced: number;
  /** Set when the data is damaged. The counts then hold only for an `exact` inflater. */
  readonly fault: string | null;
}

export interface Inflater {
  readonly exact: boolean;
  /**
   * Runs until the input is used up, the output is full, or a deflate block ends. No progress at all, with
   * room on both sides, means that the stream has ended.
   */
  inflate(input: Uint8Array, output: Uint8Array): Progress;
  /** Starts a new stream, even after a fault. */
  reset(): void;
  close(): void;
}

interface ZlibInternals {
  /** The room left in the output and in the input after a write. */
  readonly _writeState: Uint32Array;
  readonly _handle: {
    onerror: (message: string) => void;
    writeSync(
      flush: number,
      ...buffers: [Uint8Array, start: number, length: number, Uint8Array, start: number, length: number]
    ): void;
    reset(): void;
    close(): void;
  };
}

function nativeInflater(): Inflater {
  const options = {
    chunkSize: zlib().constants.Z_MIN_CHUNK,
  };
  const { _handle: handle, _writeState: room } = zlib().createInflateRaw(options) as unknown as ZlibInternals;
  let fault: string | null = null;
  handle.onerror = (message) => (fault = message);
  return {
    exact: false,
    inflate(input, output) {
      if (fault === null)
        handle.writeSync(zlib().constants.Z_BLOCK, input, 0, input.length, output, 0, output.length);
      if (fault !== null) return { consumed: 0, produced: 0, fault };
      return { consumed: input.length - room[1], produced: output.length - room[0], fault };
    },
    reset() {
      fault = null;
      handle.reset();
    },
    close: () => handle.close(),
  };
}

function exactInflater(): Inflater {
  const library = pako();
  const stream = new library.ZStream();
  library.zlibInflateInit2(stream, -zlib().constants.Z_MAX_WINDOWBITS);
  return {
    exact: true,
    inflate(input, output) {
      Object.assign(stream, { input, next_in: 0, avail_in: input.length });
      Object.assign(stream, { output, next_out: 0, avail_out: output.length });
      const damaged = library.zlibInflate(stream, library.Z_BLOCK) === library.Z_DATA_ERROR;
      return { consumed: stream.next_in, produced: stream.next_out, fault: damaged ? stream.msg : null };
    },
    reset: () => void library.zlibInflateReset(stream),
    close: () => void library.zlibInflateEnd(stream),
  };
}

let nativeWorks: boolean | undefined;

function probeNative(): boolean {
  const text = Buffer.from('probe, probe, probe');
  const packed = zlib().deflateRawSync(text);
  const output = Buffer.alloc(text.length + 1);
  try {
    const inflater = nativeInflater();
    const { fault } = inflater.inflate(Buffer.of(0xff), output);
    inflater.reset();
    const { consumed, produced } = inflater.inflate(packed, output);
    inflater.close();
    return fault !== null && consumed === packed.length && text.equals(output.subarray(0, produced));
  } catch {
    return false;
  }
}

export function createInflater(exact: boolean): Inflater {
  nativeWorks ??= probeNative();
  return exact || !nativeWorks ? exactInflater() : nativeInflater();
}
