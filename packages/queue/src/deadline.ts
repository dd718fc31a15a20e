/** Stops waiting after `milliseconds`. The work itself goes on, and may still succeed. */
export function withDeadline<Result>(work: Promise<Result>, milliseconds: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer within ${milliseconds} ms`)), milliseconds);
    work.then(resolve, reject).then(() => clearTimeout(timer));
  });
}
