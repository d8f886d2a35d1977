import { writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { type HeartbeatSettings, SLOT } from './heartbeat.js';

const SILENCE = 1800;
/** The milliseconds between lines in a log, once the stage has been named. */
const SILENCE_IN_LOG = 12_000;

const { fd, isTTY, origin, shared } = workerData as HeartbeatSettings;
let [stage, named, lastBeat] = ['', '', 0];
parentPort?.on('message', (name: string) => {
  stage = name;
});

setInterval(() => {
  const now = Date.now() - origin;
  const spoken = Atomics.load(shared, SLOT.lastSpoken);
  const isDue = isTTY
    ? now - spoken > SILENCE
    : now - Math.max(spoken, lastBeat) > (stage === named ? SILENCE_IN_LOG : SILENCE);
  if (!isDue || stage === '' || Atomics.load(shared, SLOT.isOn) === 0) return;
  [named, lastBeat] = [stage, now];
  const line = `${stage}  ${Math.round(now / 1000)} s so far`;
  Atomics.store(shared, SLOT.isShown, Number(isTTY));
  writeSync(fd, isTTY ? `\r\u001b[K${line}` : `${line}\n`);
}, 200);
