/** What a helper thread does with the orders that it is sent. */
import { hessianTask } from '../metric/solution-hessian.ts';
import { errorTask } from '../outputs/reductions.ts';
import { speciesTask } from '../physics/species/assembly.ts';
import { assemblyTask } from '../physics/transport/assembly.ts';
import { interiorTask } from '../physics/transport/estimator.ts';
import type { Order } from './helpers.ts';
import { assistKernel } from './kernel.ts';
import { assistTask, type Task } from './spread.ts';

const TASKS: readonly Task<never, never>[] = [assemblyTask, errorTask, hessianTask, interiorTask, speciesTask];

export function obey(order: Order): void {
  if (order.kind === 'kernel') return assistKernel(order);
  const task = TASKS.find(({ name }) => name === order.name);
  if (task) assistTask(order, task);
}
