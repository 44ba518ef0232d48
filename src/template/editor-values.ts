// Values that mean more to an editor's HTTP client than their text.
import { isJsonObject } from '../json/values.js';
import { Fault } from '../model/fault.js';
import { ScriptValue, type Value } from '../model/value.js';

/** Visual Studio's environment files may say where a secret is kept, instead of holding it. */
export function refuseVaultValue(name: string, value: Value): void {
  const provider = !(value instanceof ScriptValue) && isJsonObject(value) ? value.provider : undefined;
  if (provider !== 'AspnetUserSecrets' && provider !== 'AzureKeyVault' && provider !== 'Encrypted') return;
  throw new Fault('unsupported', `tprun cannot read '${name}' from the provider '${provider}'.`, {
    hint: `Pass it with --secret ${name}=….`,
  });
}
