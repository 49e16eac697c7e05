import { useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../../support/errors.js';
import type { Reads, Row } from '../../api.js';
import { read } from './client.js';

export interface Reading<Value> {
  value?: Value;
  failure?: string;
  retry: () => void;
}

/** Reads again when the row changes. With a delay, it skips the issues that a held key runs past. */
export function useRead<Name extends 'detail' | 'code'>(
  name: Name,
  row: Row,
  delayMs = 0,
): Reading<Reads[Name]['reply']> {
  const { number } = row;
  const [tries, setTries] = useState(0);
  const [answer, setAnswer] = useState<{
    number: number;
    value?: Reads[Name]['reply'];
    failure?: string;
  }>();
  useLayoutEffect(() => {
    let isWanted = true;
    const start = (): void => {
      read(name, { number }).then(
        (value) => isWanted && setAnswer({ number, value }),
        (error) => isWanted && setAnswer({ number, failure: messageOf(error) }),
      );
    };
    const timer = delayMs > 0 ? setTimeout(start, delayMs) : void start();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [row, tries]);
  return { ...(answer?.number === number && answer), retry: () => setTries(tries + 1) };
}
