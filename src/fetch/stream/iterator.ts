type Waiter<Item> = { resolve(next: IteratorResult<Item>): void; reject(cause: unknown): void };

export type Sink<Item> = {
  add(item: Item): void;
  /** Ends the items, after those that were added and `last`. Later calls change nothing. */
  end(last?: Item): void;
  /** Ends them with `last` in place of those that have not been taken. */
  interrupt(last: Item): void;
  isOver(): boolean;
};

/**
 * Makes an iterator that calls `pull` whenever an item is wanted and none is ready, and `close`, maybe
 * twice, when no more will be taken. An async generator would cost each item as much as parsing it does.
 */
export function toIterator<Item extends object>(
  pull: (sink: Sink<Item>) => Promise<void>,
  close: () => void,
): AsyncIterableIterator<Item> {
  type Next = IteratorResult<Item>;
  const waiting: Waiter<Item>[] = [];
  let ready: Item[] = [];
  let taken = 0;
  let isOver = false;
  let isPulling = false;

  function take(): Next | undefined {
    const value = ready[taken];
    if (!value) return isOver ? { done: true, value } : undefined;
    if (++taken < ready.length) return { done: false, value };
    drop();
    if (isOver) close();
    return { done: false, value };
  }

  function drop(): void {
    ready = [];
    taken = 0;
  }

  function deliver(): void {
    while (waiting.length && (ready.length || isOver)) waiting.shift()?.resolve(take() as Next);
    if (!waiting.length || isPulling) return;
    isPulling = true;
    pull(sink).then(onPulled, onThrown);
  }

  function onPulled(): void {
    isPulling = false;
    deliver();
  }

  function onThrown(cause: unknown): void {
    waiting.shift()?.reject(cause);
    sink.end();
  }

  const sink: Sink<Item> = {
    add: (item) => void (isOver || ready.push(item)),
    end(last) {
      if (isOver) return;
      if (last) ready.push(last);
      isOver = true;
      if (!ready.length) close();
      deliver();
    },
    interrupt(last) {
      drop();
      isOver = false;
      sink.end(last);
      close();
    },
    isOver: () => isOver,
  };

  const iterator: AsyncIterableIterator<Item> = {
    [Symbol.asyncIterator]: () => iterator,
    next() {
      if (ready.length && !waiting.length) return Promise.resolve(take() as Next);
      return new Promise((resolve, reject) => {
        waiting.push({ resolve, reject });
        deliver();
      });
    },
    return() {
      drop();
      sink.end();
      close();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
  return iterator;
}
