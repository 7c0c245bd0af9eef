import type { ReactNode } from "react";
import { endpoints } from "@/lib/endpoints";
import { toOpenApi } from "@/lib/result/http";
import { Swagger } from "./swagger";

const spec = toOpenApi(endpoints, {
  info: { title: "Members", version: "1" },
  servers: [{ url: "/api" }],
});

export default function Reference(): ReactNode {
  return <Swagger spec={spec} />;
}
