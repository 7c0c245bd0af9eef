import { NextResponse } from "next/server";

// Next waits for a whole body before it runs a proxy, and one test never ends its chunks.
export const config = {
  matcher: [{ source: "/api/:path*", missing: [{ type: "header", key: "transfer-encoding" }] }],
};

export function proxy() {
  const response = NextResponse.next();
  response.cookies.set("csrf", "t");
  response.headers.set("x-trace", "1");
  return response;
}
