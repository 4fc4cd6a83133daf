import { cancelled } from './errors';

export class Emitter<T = void> {
  private readonly listeners = new Set<(value: T) => void>();

  /** Returns the function that ends the subscription. */
  readonly on = (listener: (value: T) => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  fire(value: T): void {
    for (const listener of [...this.listeners]) listener(value);
  }

  /** Resolves at the next event, and rejects if the signal is aborted first. */
  next(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const settle = (): void => {
        unsubscribe();
        signal?.removeEventListener('abort', settle);
        if (signal?.aborted) reject(cancelled());
        else resolve();
      };
      const unsubscribe = this.on(settle);
      signal?.addEventListener('abort', settle);
      if (signal?.aborted) settle();
    });
  }
}
