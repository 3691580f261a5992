import { report } from './every-decorator';

export default { fetch: () => new Response(report()) };
