import { NextResponse } from "next/server";

export const config = { matcher: "/api/:path*" };

export function proxy() {
  const response = NextResponse.next();
  response.cookies.set("csrf", "t");
  response.headers.set("x-trace", "1");
  return response;
}
