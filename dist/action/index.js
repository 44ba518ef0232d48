import { startAction } from '../cli/index.js?action';
import { clients } from './github-clients.js';

startAction(clients);
