/** The script of a thread that helps another with its sweeps. */
import { parentPort } from 'node:worker_threads';
import { provideMachine, reclaim, type Order } from '../engine/threads/helpers.ts';
import { obey } from '../engine/threads/orders.ts';
import { machine } from './machine.ts';

provideMachine({ ...machine, threads: 1 });
parentPort?.on('message', (order: Order) => {
  obey(order);
  // Until this call returns, the order is still referred to.
  setImmediate(reclaim);
});
