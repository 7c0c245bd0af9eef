import { MemberResult } from "@/lib/member";
import { toResponse } from "@/lib/result/http";
import { findMember } from "@/lib/store";

export async function GET(
  _request: Request,
  { params }: RouteContext<"/api/members/[handle]">,
): Promise<Response> {
  const member = findMember((await params).handle);
  return toResponse(MemberResult, member, { httpStatus: { HANDLE_TAKEN: 409 } });
}
