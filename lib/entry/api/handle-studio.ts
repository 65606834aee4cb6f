import { explainFailure, notFound, type Operation } from '@/lib/base/platform';
import { operations } from '@/lib/entry/portal';
import { signedInUser } from '@/lib/features/sign-in/session';
import { refuseOtherSites } from './browser-requests';
import { errorResponse, runWithRequest } from './handle-request';

/** The operations of REST, for the Studio's screens, which have a session and no token. */
export async function handleStudioCall(request: Request, name: string): Promise<Response> {
  try {
    refuseOtherSites(request, true);
    if (!Object.hasOwn(operations, name)) throw notFound('operation', name);
    const operation: Operation = operations[name as keyof typeof operations];
    const actor = await signedInUser();
    const { output, headers } = await runWithRequest(request, operation, { actor, isFromScreen: true });
    return Response.json(output ?? null, { headers });
  } catch (error) {
    return errorResponse(explainFailure(error));
  }
}
