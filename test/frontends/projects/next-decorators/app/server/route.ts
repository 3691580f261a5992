import { report } from '../every-decorator';

export const GET = () => new Response(report());
