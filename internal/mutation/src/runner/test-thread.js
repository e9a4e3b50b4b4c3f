import { Worker } from 'node:worker_threads';

/** Garbage collection, which some tests force, slows down as a thread ages. */
const REQUESTS_PER_THREAD = 150;

function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The thread that runs the tests. It is replaced when a mutant makes it spin or run out of memory. */
export class TestThread {
  #compiled;
  #worker;
  #requests = 0;
  /** The thread writes here: the number of its current step, and the processor time that the step may take. */
  #progress = new Int32Array(new SharedArrayBuffer(8));

  constructor(compiled) {
    this.#compiled = compiled;
  }

  async ask(command, argument) {
    if (this.#requests++ === REQUESTS_PER_THREAD) await this.stop();
    const worker = (this.#worker ??= this.#start());
    let watchdog;
    const { answer, broken } = await new Promise((resolve) => {
      worker.once('message', (answer) => resolve({ answer }));
      worker.once('error', (error) => resolve({ broken: verdictOn(error) }));
      worker.once('exit', () => resolve({ broken: verdictOn(new Error('The thread ended.')) }));
      watchdog = this.#watch(() => resolve({ broken: { status: 'timeout', reason: 'Out of processor time.' } }));
      worker.postMessage({ command, argument });
    });
    clearInterval(watchdog);
    for (const event of ['message', 'error', 'exit']) worker.removeAllListeners(event);
    worker.on('error', () => {});
    if (broken) await this.stop();
    return answer ?? broken;
  }

  async stop() {
    await this.#worker?.terminate();
    this.#worker = undefined;
    this.#requests = 0;
    this.#progress.fill(0);
  }

  #start() {
    return new Worker(new URL('worker.js', import.meta.url), {
      workerData: { compiled: this.#compiled, progress: this.#progress },
      // The stack is that of a main thread.
      resourceLimits: { maxOldGenerationSizeMb: 512, stackSizeMb: 1.2 },
    });
  }

  /** Counts processor time, which other processes do not use up. */
  #watch(onSpin) {
    let step;
    let since;
    return setInterval(() => {
      const [current, allowance] = this.#progress;
      if (current !== step) [step, since] = [current, processorTime()];
      else if (allowance > 0 && processorTime() - since > allowance) onSpin();
    }, 100);
  }
}

function verdictOn(error) {
  return error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? { status: 'timeout', reason: 'Out of memory.' }
    : { status: 'error', errorMessage: String(error.stack) };
}
