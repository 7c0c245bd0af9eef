type Waiter<Item> = { resolve(next: IteratorResult<Item>): void; reject(cause: unknown): void };

// An async iterator over a queue of items. It is written by hand because an async generator would
// cost as much for each item as parsing that item does.

/** The producer's end of the iterator. */
export type ItemQueue<Item> = {
  add(item: Item): void;
  /** Ends the iteration after the items in the queue and `last`. Later calls change nothing. */
  end(last?: Item): void;
  /** Drops the items in the queue, and ends the iteration with `last`. */
  interrupt(last: Item): void;
  hasEnded(): boolean;
};

/**
 * The iterator calls `pull` whenever an item is wanted and the queue is empty. It calls `close`,
 * possibly twice, when the items have run out or the consumer has left.
 */
export function pullIterator<Item extends object>(
  pull: (queue: ItemQueue<Item>) => Promise<void>,
  close: () => void,
): AsyncIterableIterator<Item> {
  type Next = IteratorResult<Item>;
  const waiters: Waiter<Item>[] = [];
  let items: Item[] = [];
  let nextIndex = 0;
  let hasEnded = false;
  let isPulling = false;

  function take(): Next | undefined {
    const value = items[nextIndex];
    if (!value) return hasEnded ? { done: true, value } : undefined;
    if (++nextIndex < items.length) return { done: false, value };
    clearItems();
    if (hasEnded) close();
    return { done: false, value };
  }

  function clearItems(): void {
    items = [];
    nextIndex = 0;
  }

  function serveWaiters(): void {
    while (waiters.length && (items.length || hasEnded)) waiters.shift()?.resolve(take() as Next);
    if (!waiters.length || isPulling) return;
    isPulling = true;
    pull(queue).then(onPulled, onPullError);
  }

  function onPulled(): void {
    isPulling = false;
    serveWaiters();
  }

  function onPullError(cause: unknown): void {
    waiters.shift()?.reject(cause);
    queue.end();
  }

  const queue: ItemQueue<Item> = {
    add(item) {
      if (!hasEnded) items.push(item);
    },
    end(last) {
      if (hasEnded) return;
      if (last) items.push(last);
      hasEnded = true;
      if (!items.length) close();
      serveWaiters();
    },
    interrupt(last) {
      clearItems();
      hasEnded = false;
      queue.end(last);
      close();
    },
    hasEnded: () => hasEnded,
  };

  const iterator: AsyncIterableIterator<Item> = {
    [Symbol.asyncIterator]: () => iterator,
    next() {
      if (items.length && !waiters.length) return Promise.resolve(take() as Next);
      return new Promise((resolve, reject) => {
        waiters.push({ resolve, reject });
        serveWaiters();
      });
    },
    return() {
      clearItems();
      queue.end();
      close();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
  return iterator;
}
