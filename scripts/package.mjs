/** `npm run package`: writes the VSIX into the project's root. */
import { main } from './lib/commands.mjs';
import { MANIFEST, packageVsix } from './lib/vsix.mjs';

await main(() => packageVsix(`${MANIFEST.name}-${MANIFEST.version}.vsix`, { verbose: true }));
