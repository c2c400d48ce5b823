/** Keeps quick typing from queueing up work for the library. */

/** Wraps a job so that calls made while it is busy lead to one more run, after it. */
export function coalesced(job: () => Promise<void>): () => void {
  let isBusy = false;
  let isWanted = false;
  const start = (): void => {
    isWanted = isBusy;
    if (isBusy) return;
    isBusy = true;
    void job().finally(() => {
      isBusy = false;
      if (isWanted) start();
    });
  };
  return start;
}
