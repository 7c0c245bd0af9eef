import { parseText } from "../../json/parse-json";
import type { Reply } from "../../network/messages";
import type { Failure } from "../../result";
import type { Call } from "../send/request";

// What came back for a request.

/** The last reply to a call. With a `failure`, no whole body came. With no `response`, the status is 0. */
export type Received = Reply & { response?: Response | undefined; failure?: Failure };

export function noReply({ url }: Call, failure: Failure): Received {
  return { url, status: 0, body: parseText(""), failure };
}
