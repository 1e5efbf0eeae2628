/** Joins a window to the host over any channel that carries bytes. */
import { createBirpc } from 'birpc';
import { z } from 'zod';
import type { HostCalls, WindowEvents } from '../../src-shared/messages.ts';
import { decodeMessage, encodeFrames } from '../../src-shared/wire.ts';
import { Answers } from './answers.ts';
import { analysisCalls } from './calls/analysis.ts';
import { dataCalls } from './calls/data.ts';
import { exportCalls } from './calls/export.ts';
import { meshCalls } from './calls/mesh.ts';
import { plotCalls } from './calls/plots.ts';
import { projectCalls } from './calls/project.ts';
import { runCalls } from './calls/run.ts';
import type { Host } from './host.ts';

export interface Connection {
  /** A message that is not a call is ignored. */
  receive(message: Uint8Array): void;
  close(): void;
}

const call = z.object({ t: z.literal('q'), i: z.string().optional(), m: z.string(), a: z.array(z.unknown()) });

const callsOn = (host: Host): HostCalls => ({
  state: () => host.state(),
  geometry: () => host.preview.geometry,
  ...projectCalls(host),
  ...dataCalls(host),
  ...analysisCalls(host),
  ...meshCalls(host),
  ...runCalls(host),
  ...plotCalls(host),
  ...exportCalls(host),
});

const answersOf = new WeakMap<Host, Answers>();

function parsed(message: Uint8Array): z.output<typeof call> | undefined {
  try {
    return call.parse(decodeMessage(message));
  } catch {
    return undefined;
  }
}

export function connect(host: Host, send: (message: Uint8Array) => void): Connection {
  const calls = callsOn(host);
  const answers = answersOf.get(host) ?? new Answers();
  answersOf.set(host, answers);
  const sendAll = (frames: readonly Uint8Array[]): void => frames.forEach((frame) => send(frame));
  let perform: (call: unknown) => void = () => {};
  const peer = createBirpc<WindowEvents, HostCalls>(calls, {
    post(message: { i?: string }) {
      const frames = encodeFrames(message);
      if (message.i) answers.record(message.i, frames);
      sendAll(frames);
    },
    on: (listener) => (perform = listener),
    eventNames: ['stateChanged'],
    // Not `constructor`, nor anything else that every object inherits.
    resolver: (name, found) => (Object.hasOwn(calls, name) ? found : undefined),
    onGeneralError: () => true,
  });
  const unsubscribe = host.subscribe((state) => void peer.stateChanged(state));
  return {
    receive(message) {
      const asked = parsed(message);
      const earlier = asked?.i ? answers.earlier(asked.i) : undefined;
      if (earlier) void earlier.then(sendAll);
      else if (asked) perform(asked);
    },
    close() {
      unsubscribe();
      peer.$close();
    },
  };
}
