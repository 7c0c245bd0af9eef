import { getMember } from "@/lib/member";
import { toHandler } from "@/lib/result/http";
import { findMember } from "@/lib/store";

export const GET = toHandler(getMember, ({ handle }) => findMember(handle));
