import { do_not_optimize, measure } from "mitata";

/** Runs a contender for this many nanoseconds, and gives its time for one input. */
export async function timeOf(run, inputs, nanoseconds) {
  // Every output is stored and handed to mitata, so the JIT cannot remove the work.
  const atOnce = () => do_not_optimize(inputs.map((input) => run(input)));
  async function inTurn() {
    const outputs = [];
    for (const input of inputs) outputs.push(await run(input));
    do_not_optimize(outputs);
  }

  const first = run(inputs[0]);
  await first;
  // By default mitata forces a full garbage collection first. The code then runs several times slower for
  // a while, so a short turn would measure warming up.
  const options = { min_cpu_time: nanoseconds, min_samples: 2, batch_threshold: 0, gc: false };
  // The mean, because the median of short samples leaves out the garbage collection that they cause.
  return (
    (await measure(typeof first.then === "function" ? inTurn : atOnce, options)).avg / inputs.length
  );
}
