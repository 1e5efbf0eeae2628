/** The methods of the transport equation, by the name that a project gives. */
import type { MethodChoice } from '../../../../../src-shared/project/methods.ts';
import type { Discretization } from '../../../model.ts';
import { algebraic } from './algebraic.ts';
import { classical, galerkin } from './classical.ts';
import { duanQiu } from './duan-qiu.ts';
import { gsc } from './gsc.ts';
import type { Method, Setting } from './method.ts';
import { mixedNeeds } from './mixed.ts';

type Mixed = 'mixed' | 'mixed-original';

const METHODS: Readonly<Record<Exclude<MethodChoice, Mixed>, Method>> = {
  supg: classical('supg'),
  galerkin,
  su: classical('su'),
  gls: classical('gls'),
  'duan-qiu': duanQiu(false),
  'duan-qiu-local': duanQiu(true),
  algebraic,
  gsc: gsc(false),
  'directional-gsc': gsc(true),
};

/** These have more unknowns than u, and a solver of their own. */
export const isMixed = (method: MethodChoice): method is Mixed => method.startsWith('mixed');

/** Nothing for SUPG with its own tau, which the weak forms have built in. */
export const methodOf = ({ method, tau }: Discretization): Method | undefined =>
  isMixed(method) || (method === 'supg' && tau === 'auto') ? undefined : METHODS[method];

/** What the project lacks for its method, if anything. */
export const needsOf = (setting: Setting): string | undefined =>
  isMixed(setting.method) ? mixedNeeds(setting) : methodOf(setting)?.needs?.(setting);
