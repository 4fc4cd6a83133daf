type Owned = { dispose(): unknown } | (() => unknown);

/** Ends what belongs to an editor or a document when that closes. */
export class Lifetime {
  private readonly controller = new AbortController();
  private readonly owned: Owned[] = [];

  /** Aborts on disposal. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Takes a disposable, or a function to call, until this one's end. The last taken ends first. */
  own<T extends Owned>(item: T): T {
    if (this.signal.aborted) end(item);
    else this.owned.push(item);
    return item;
  }

  dispose(): void {
    this.controller.abort();
    for (const item of this.owned.splice(0).reverse()) end(item);
  }
}

function end(item: Owned): void {
  if (typeof item === 'function') item();
  else item.dispose();
}

/** Gives each owner, such as a viewer or a document, one value of its own, made on first use. */
export function oneEach<Owner extends object, T>(create: (owner: Owner) => T): (owner: Owner) => T {
  const values = new WeakMap<Owner, T>();
  return (owner) => {
    if (!values.has(owner)) values.set(owner, create(owner));
    return values.get(owner) as T;
  };
}

/** Aborts `controller` when `signal` does, until the returned function is called. */
export function abortWith(signal: AbortSignal, controller: AbortController): () => void {
  const abort = (): void => controller.abort();
  if (signal.aborted) abort();
  signal.addEventListener('abort', abort, { once: true });
  return () => signal.removeEventListener('abort', abort);
}
