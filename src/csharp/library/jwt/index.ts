// The types of System.IdentityModel.Tokens.Jwt and of the packages that it brings along.

import type { Type } from '../../runtime/declarations.js';
import { nameTypes } from './claim-names.js';
import { errorTypes } from './errors.js';
import { handlerTypes } from './handlers.js';
import { keyTypes } from './keys.js';
import { descriptorType, epochType } from './making.js';
import { tokenTypes } from './token.js';
import { rulesType } from './validation.js';

export const jwtTypes: Type[] = [
  ...handlerTypes,
  ...tokenTypes,
  ...keyTypes,
  ...nameTypes,
  ...errorTypes,
  rulesType,
  descriptorType,
  epochType,
];
